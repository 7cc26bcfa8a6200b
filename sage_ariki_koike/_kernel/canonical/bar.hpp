// The bar involution of one multipartition under Uglov's order, through wedges.
#pragma once
#include <numeric>
#include <set>

#include "canonical/wedge.hpp"

namespace ak {

// A small e and multicharge under which the nodes of a block compare as they do in `space`.
struct UglovModel {
    int e;
    std::vector<int> charge;

    UglovModel(const Space& space, const Content& content, int size) {
        // Beads move only on the runners next to a residue of the block. Drop the others.
        std::set<i64> runners;
        for (auto [i, count] : content)
            for (i64 runner : {i - 1, i}) runners.insert(space.reduce(runner));
        e = int(runners.size());
        const int d = space.level();
        std::vector<i64> wide(d);
        for (int c = 0; c < d; ++c) {
            const i64 rest = space.reduce(space.charge[c]), laps = (space.charge[c] - rest) / space.e;
            wide[c] = laps * e + std::distance(runners.begin(), runners.lower_bound(rest));
        }
        // Once two charges are `size` apart their nodes never interleave, so wider gaps shrink.
        std::vector<int> order(d);
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(), [&](int a, int b) { return wide[a] < wide[b]; });
        charge.resize(d);
        charge[order[0]] = int(floor_mod<i64>(wide[order[0]], e));
        for (int t = 1; t < d; ++t) {
            i64 gap = wide[order[t]] - wide[order[t - 1]];
            charge[order[t]] = charge[order[t - 1]] + int(gap > size ? size + (gap - size) % e : gap);
        }
    }
};

class Bar {
    static constexpr i64 MAX_PLACES = 1 << 20;                   // of a wedge
    std::map<std::pair<int, int>, Straightener> straighteners_;  // by e and length

  public:
    // Call emit(shape, exponent, coefficient) on the terms of bar(shape).
    template <class Emit>
    void operator()(const Space& space, const Abacus& abacus, const Content& content, const Shape& shape,
                    Pulse& pulse, Emit emit) {
        const UglovModel model(space, content, abacus.size);
        const int e = model.e, d = abacus.level, n = abacus.size;
        const auto [least, most] = std::minmax_element(model.charge.begin(), model.charge.end());
        // Positions count from a multiple of e below every hole.
        const int origin = *least - n - int(floor_mod(*least - n, e));
        const i64 span = i64((*most + n - origin) / e + 1) * e * d;
        if (span > MAX_PLACES) throw std::invalid_argument(TOO_LARGE_TO_STRAIGHTEN);
        const int words = int(span / 32 + 1);
        auto index = [&](int c, int j) {
            int position = model.charge[c] + j - origin;
            return position % e + e * (d - 1 - c) + e * d * (position / e);
        };

        std::vector<int> indices;
        Shape own(words, 0);
        for (int c = 0; c < d; ++c)
            for (int j = origin - model.charge[c]; j < n; ++j)
                if (j < -n || Abacus::test(shape.data(), abacus.bit(c, j))) {
                    indices.push_back(index(c, j));
                    Abacus::flip(own.data(), indices.back());
                }
        std::sort(indices.begin(), indices.end());
        Straightener& straightener = straighteners_.try_emplace({e, words}, e, d, words).first->second;
        WedgeVector reversed = straightener.straighten(indices, pulse);

        const LaurentView unit = reversed[own].trimmed();
        require(unit.length == 1 && std::abs(unit.c[0]) == 1, "bar is unitriangular");
        for (u32 w = 0; w < reversed.wedges.size(); ++w) {
            const LaurentView terms = reversed.coefficients[w].trimmed();
            if (!terms.length) continue;
            Shape image = abacus.vacuum();
            for (int c = 0; c < d; ++c)
                for (int j = -n; j < n; ++j)
                    if (Abacus::test(reversed.wedges[w], index(c, j)) != (j < 0))
                        Abacus::flip(image.data(), abacus.bit(c, j));
            for (u32 t = 0; t < terms.length; ++t)
                emit(image, terms.lowest + 2 * int(t) - unit.lowest, multiply_add(0, terms.c[t], unit.c[0]));
        }
    }
};

}  // namespace ak
