// The rows of a matrix in their order, and the a-values that it rests on.
#pragma once
#include "common/space.hpp"

namespace ak {

// The a-value times the level, which is an integer. It is the sum of min(x, y) over all pairs of
// beads, less that of the vacuum, with the position p of component c at level (p + s_c) - c e.
class ScaledAValue {
    // Above the position j of one component lie the positions of another from j + shift on, the
    // first of them by only level - rest.
    struct Offset {
        i64 shift, rest;
    };
    Abacus abacus_;
    std::vector<Offset> offsets_;  // against the first component
    std::vector<i64> gains_;       // of a node, by component and diagonal, from the beads of other components

    Offset between(int c, int t) const {
        const i64 gap = offsets_[c].rest - offsets_[t].rest;
        return {offsets_[c].shift - offsets_[t].shift - (gap < 0), gap < 0 ? gap + abacus_.level : gap};
    }
    i64* gains(int c) { return &gains_[size_t(2 * c + 1) * abacus_.size]; }

  public:
    ScaledAValue(const Space& space, const Abacus& abacus)
        : abacus_(abacus), gains_(2 * size_t(abacus.level) * abacus.size) {
        const i64 d = abacus.level;
        for (i64 c = 0; c < d; ++c) {
            const i64 offset = d * space.charge[c] - c * space.e, rest = floor_mod(offset, d);
            offsets_.push_back({(offset - rest) / d, rest});
        }
        for (int c = 0; c < d; ++c)
            for (int t = 0; t < d; ++t) {
                const auto [shift, rest] = between(c, t);
                for (int j = -abacus.size; j < abacus.size && t != c; ++j)
                    gains(c)[j] +=
                        (d - rest) * std::max<i64>(0, -j - shift) + rest * std::max<i64>(0, -j - shift - 1);
            }
    }
    // What a node on the diagonal j adds: the way of its bead below each of the others.
    i64 gain(int c, int row, int j) { return i64(abacus_.level) * (row - 1) + gains(c)[j]; }
    // Tell the later components that such a node has come (sign 1) or gone (sign -1).
    void note(int c, int j, int sign) {
        for (int later = c + 1, n = abacus_.size; later < abacus_.level; ++later) {
            const auto [shift, rest] = between(later, c);
            if (-n <= j - shift && j - shift < n) gains(later)[j - shift] += sign * (abacus_.level - rest);
            if (-n < j - shift && j - shift <= n) gains(later)[j - shift - 1] += sign * rest;
        }
    }

    i64 operator()(const u32* shape) {
        i64 value = 0;
        abacus_.for_rows(shape, [&](int c, int row, int part) {
            if (abacus_.level == 1) value += i64(row - 1) * part;
            else
                for (int j = 1 - row; j <= part - row; ++j) value += gain(c, row, j), note(c, j, 1);
        });
        for (int c = 0; c + 1 < abacus_.level; ++c)
            abacus_.for_rows(shape, c, [&](int row, int part) {
                for (int j = 1 - row; j <= part - row; ++j) note(c, j, -1);
            });
        return value;
    }
};

// A stable radix sort, since a-values are many and lie close together.
inline void sort_by_first(std::vector<std::pair<i64, size_t>>& items, Pulse& pulse) {
    constexpr int BITS = 11;
    const auto [least, most] = std::minmax_element(items.begin(), items.end());
    const i64 base = items.empty() ? 0 : least->first, range = items.empty() ? 0 : most->first - base;
    std::vector<std::pair<i64, size_t>> next(items.size());
    for (int shift = 0; range >> shift; shift += BITS, items.swap(next)) {
        auto digit = [&](const auto& item) { return (item.first - base) >> shift & ((1 << BITS) - 1); };
        std::vector<size_t> starts((1 << BITS) + 1);
        for (const auto& item : items) ++starts[digit(item) + 1];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (const auto& item : items) next[starts[digit(item)]++] = item;
        pulse.tick(items.size());
    }
}

inline KeyTable in_order(const Abacus& abacus, const Shape& shapes,
                         const std::vector<std::pair<i64, size_t>>& order, Pulse& pulse) {
    constexpr size_t BATCH = 64;
    const size_t words = abacus.words();
    KeyTable result(words);
    result.reserve(order.size());
    Shape batch(BATCH * words);
    for (size_t start = 0; start < order.size(); start += BATCH) {
        const size_t count = std::min(BATCH, order.size() - start);
        for (size_t t = 0; t < count; ++t)
            copy_words(&shapes[order[start + t].second], words, &batch[t * words]);
        result.intern_each(batch.data(), count, [](size_t, u32) {});
        pulse.tick(batch.size());
    }
    return result;
}

// Sort so that each canonical vector starts at its own label: by a-value if the components
// interleave, then lexicographically in the direction of the node order.
inline KeyTable sorted(const Space& space, const Abacus& abacus, const Shape& shapes, Pulse& pulse) {
    const size_t words = abacus.words(), span = abacus.span();
    std::vector<std::pair<i64, size_t>> order;  // a-value and place
    order.reserve(shapes.size() / words);
    ScaledAValue a_value(space, abacus);
    for (size_t at = 0; at < shapes.size(); at += words) {
        pulse.tick(words);
        order.emplace_back(space.component_first ? 0 : a_value(&shapes[at]), at);
    }
    auto is_before = [&](const auto& x, const auto& y) {
        pulse.tick();
        if (x.first != y.first) return x < y;
        for (int place = 0; place < abacus.level; ++place) {
            const u32* a = &shapes[x.second + space.component(place) * span];
            const u32* b = &shapes[y.second + space.component(place) * span];
            for (size_t t = 0; t < span; ++t) {
                const size_t w = space.content_sign < 0 ? span - 1 - t : t;
                if (a[w] == b[w]) continue;
                if (space.content_sign < 0) return a[w] > b[w];
                return bool(b[w] >> __builtin_ctz(a[w] ^ b[w]) & 1);
            }
        }
        return false;
    };
    std::sort(order.begin(), order.end(), is_before);
    return in_order(abacus, shapes, order, pulse);
}

// All shapes, as `sorted` would have them. They are met in its lexicographic order.
inline KeyTable shapes_of_size(const Space& space, const Abacus& abacus, Pulse& pulse) {
    const size_t words = abacus.words();
    const bool by_a_value = !space.component_first;
    Shape found, shape = abacus.vacuum();
    std::vector<std::pair<i64, size_t>> order;
    ScaledAValue a_value(space, abacus);
    auto toggle = [&](int c, int from, int to) {
        // A column moves a gap where a row moves a bead.
        for (int j : {from, to})
            Abacus::flip(shape.data(), abacus.bit(c, space.content_sign < 0 ? j : -1 - j));
    };
    auto keep = [&](i64 value) {
        const size_t used = order.size() * words;
        if (found.size() < used + words) found.resize(2 * (used + words));
        copy_words(shape.data(), words, &found[used]);
        order.emplace_back(value, used);
        pulse.tick(words);
    };
    auto fill = [&](auto& self, int place, int row, int largest, int left, i64 value) -> void {
        const int c = space.component(place), longest = std::min(largest, left);
        const int room = space.max_rows ? space.max_rows - row + 1 : left;
        const bool is_last = place + 1 == abacus.level;
        i64 longer = value;
        for (int j = 1 - row; j <= longest - row && by_a_value; ++j)
            longer += a_value.gain(c, row, j), a_value.note(c, j, 1);
        for (int part = longest; part > int(is_last); --part) {
            if (i64(part) * room >= left) {
                toggle(c, -row, part - row);
                if (part == left) keep(longer);
                else self(self, place, row + 1, part, left - part, longer);
                toggle(c, -row, part - row);
            }
            if (by_a_value) longer -= a_value.gain(c, row, part - row), a_value.note(c, part - row, -1);
        }
        if (!is_last) return self(self, place + 1, 1, left, left, value);
        if (room < left) return;
        // The rest is rows of length 1.
        for (int r = row; r < row + left && by_a_value; ++r) value += a_value.gain(c, r, 1 - r);
        toggle(c, 1 - row - left, 1 - row);
        keep(value);
        toggle(c, 1 - row - left, 1 - row);
    };
    if (abacus.size) fill(fill, 0, 1, abacus.size, abacus.size, 0);
    else keep(0);
    if (by_a_value) sort_by_first(order, pulse);
    return in_order(abacus, found, order, pulse);
}

}  // namespace ak
