// The bar involution of one multipartition, in any convention, through Uglov's wedges.
#pragma once
#include <numeric>
#include <set>
#include <tuple>

#include "wedge.hpp"

namespace ak {

// A small e and multicharge for Uglov's order under which the nodes of a block compare as
// they do in `space`. The components follow the node order, conjugated if it is restricted.
struct UglovModel {
    int e;
    std::vector<int> charge;

    UglovModel(const Space& space, const Content& content, int size, int frozen) {
        require(space.e > 0, "every partition is regular for e = 0");
        // Beads move only on the runners next to a residue of the block. Drop the others.
        const int sign = -space.content_sign;
        std::set<i64> runners;
        for (auto [i, count] : content)
            for (i64 runner : {sign * i - 1, sign * i}) runners.insert(space.reduce(runner));
        e = int(runners.size());
        const int d = space.level() - frozen;
        std::vector<i64> wide(d);
        for (int p = 0; p < d; ++p) {
            i64 s = sign * space.charge[space.component(frozen + p)], rest = space.reduce(s);
            i64 laps = space.component_first ? -i64(p) * (size + 2) : (s - rest) / space.e;
            wide[p] = laps * e + std::distance(runners.begin(), runners.lower_bound(rest));
        }
        // Once two charges are `size` apart their nodes never interleave, so wider gaps shrink.
        std::vector<int> order(d);
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(), [&](int a, int b) { return wide[a] < wide[b]; });
        charge.resize(d);
        charge[order[0]] = int(floor_mod(wide[order[0]], e));
        for (int t = 1; t < d; ++t) {
            i64 gap = wide[order[t]] - wide[order[t - 1]];
            charge[order[t]] = charge[order[t - 1]] + int(gap > size ? size + (gap - size) % e : gap);
        }
    }
};

class Bar {
    std::map<std::tuple<int, int, int>, Straightener> straighteners_;

  public:
    // Call emit(shape, exponent, coefficient) on the terms of bar(shape). The first `frozen`
    // components of the node order must be empty.
    template <class Emit>
    void operator()(const Space& space, const Abacus& abacus, const Content& content,
                    const Shape& shape, int frozen, Pulse& pulse, Emit emit) {
        const UglovModel model(space, content, abacus.size, frozen);
        const int e = model.e, d = int(model.charge.size());
        const int n = abacus.size, depth = space.max_rows ? std::min(n, space.max_rows) : n;
        const int least = *std::min_element(model.charge.begin(), model.charge.end());
        const int most = *std::max_element(model.charge.begin(), model.charge.end());
        // Positions count from a multiple of e below every hole; at level 1 from anywhere.
        const int origin = d == 1 ? least - depth : least - depth - int(floor_mod(least - depth, e));
        const int words = ((most + n - origin) / e + 1) * e * d / 32 + 1;
        auto index = [&](int p, int j) {
            int position = model.charge[p] + j - origin;
            return position % e + e * (d - 1 - p) + e * d * (position / e);
        };
        // Conjugating a partition reverses its abacus and swaps beads with holes.
        const bool conjugate = space.content_sign > 0;
        auto bit = [&](int p, int j) { return abacus.bit(space.component(frozen + p), conjugate ? -1 - j : j); };
        auto test = [](const u32* bits, int at) { return bool(bits[at >> 5] >> (at & 31) & 1); };

        std::vector<int> indices;
        Shape own(words, 0);
        for (int p = 0; p < d; ++p)
            for (int j = origin - model.charge[p]; j < n; ++j)
                if (j < -n || test(shape.data(), bit(p, j)) != conjugate) {
                    indices.push_back(index(p, j));
                    Abacus::flip(own.data(), indices.back());
                }
        std::sort(indices.begin(), indices.end());
        Straightener& straightener = straighteners_.try_emplace({e, d, words}, e, d, words).first->second;
        WedgeVector reversed = straightener.straighten(indices, pulse);

        const LaurentView unit = reversed[own].trimmed();
        require(unit.length == 1 && std::abs(unit.c[0]) == 1, "bar is unitriangular");
        for (u32 w = 0; w < reversed.wedges.size(); ++w) {
            const LaurentView terms = reversed.coefficients[w].trimmed();
            if (!terms.length) continue;
            Shape image = abacus.vacuum();
            for (int p = 0; p < d; ++p)
                for (int j = -depth; j < n; ++j)
                    if (test(reversed.wedges[w], index(p, j)) != (j < 0)) Abacus::flip(image.data(), bit(p, j));
            for (u32 t = 0; t < terms.length; ++t)
                emit(image, terms.lowest + 2 * int(t) - unit.lowest, multiply_add(0, terms.c[t], unit.c[0]));
        }
    }
};

}  // namespace ak
