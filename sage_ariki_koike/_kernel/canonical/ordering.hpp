// The rows of a matrix in their order, and the a-values that it rests on.
#pragma once
#include "common/space.hpp"

namespace ak {

// The a-value times the level, which is an integer. It is the sum of min(x, y) over all pairs of
// beads, less that of the vacuum, with the position p of component c at level (p + s_c) - c e.
class ScaledAValue {
    struct Runner {
        i64 shift, rest;  // its offset, divided by the level
    };
    Abacus abacus_;
    std::vector<Runner> runners_;
    std::vector<int> diagonals_;  // the nodes so far, by component and diagonal

    int& nodes_on(int c, i64 j) {
        const i64 reach = abacus_.size + 1;
        return diagonals_[(2 * c + 1) * reach + std::clamp(j, -reach, reach - 1)];
    }

  public:
    ScaledAValue(const Space& space, const Abacus& abacus)
        : abacus_(abacus), diagonals_(2 * size_t(abacus.level) * (abacus.size + 1)) {
        for (i64 c = 0, d = abacus.level; c < d; ++c) {
            const i64 offset = d * space.charge[c] - c * space.e, rest = floor_mod(offset, d);
            runners_.push_back({(offset - rest) / d, rest});
        }
    }
    // What a node adds, when it moves a bead to the position j: its way below each of the others.
    i64 add(int c, int row, int j) {
        const i64 d = abacus_.level;
        i64 gain = d * (row - 1);
        for (int t = 0; t < d; ++t) {
            if (t == c) continue;
            auto beads_from = [&](i64 position) {
                return std::max<i64>(0, -position) + nodes_on(t, position);
            };
            const i64 gap = runners_[c].rest - runners_[t].rest, rest = gap < 0 ? gap + d : gap;
            const i64 opposite = j + runners_[c].shift - runners_[t].shift - (gap < 0);
            gain += (d - rest) * beads_from(opposite) + rest * beads_from(opposite + 1);
        }
        ++nodes_on(c, j);
        return gain;
    }
    void remove(int c, int j) { --nodes_on(c, j); }

    i64 operator()(const u32* shape) {
        i64 value = 0;
        abacus_.for_rows(shape, [&](int c, int row, int part) {
            if (abacus_.level == 1) value += i64(row - 1) * part;
            else
                for (int column = 1; column <= part; ++column) value += add(c, row, column - row);
        });
        if (abacus_.level > 1) std::fill(diagonals_.begin(), diagonals_.end(), 0);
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
    std::vector<i64> values(abacus.size + 1);  // of the shape, by its number of nodes
    auto toggle = [&](int c, int row, int part) {
        if (space.content_sign < 0) return abacus.move_bead(shape.data(), c, row, part);
        Abacus::flip(shape.data(), abacus.bit(c, row - 1));  // a column moves a gap
        Abacus::flip(shape.data(), abacus.bit(c, row - 1 - part));
    };
    auto fill = [&](auto& self, int place, int row, int largest, int left) -> void {
        pulse.tick();
        if (!left) {
            const size_t used = order.size() * words;
            if (found.size() < used + words) found.resize(2 * (used + words));
            copy_words(shape.data(), words, &found[used]);
            order.emplace_back(values[abacus.size], used);
            return;
        }
        const int c = space.component(place), done = abacus.size - left, longest = std::min(largest, left);
        const int room = space.max_rows ? space.max_rows - row + 1 : left;
        for (int part = 1; part <= longest && by_a_value; ++part)
            values[done + part] = values[done + part - 1] + a_value.add(c, row, part - row);
        for (int part = longest; part; --part) {
            if (i64(part) * room >= left) {
                toggle(c, row, part);
                self(self, place, row + 1, part, left - part);
                toggle(c, row, part);
            }
            if (by_a_value) a_value.remove(c, part - row);
        }
        if (place + 1 < abacus.level) self(self, place + 1, 1, left, left);
    };
    fill(fill, 0, 1, abacus.size, abacus.size);
    if (by_a_value) sort_by_first(order, pulse);
    return in_order(abacus, found, order, pulse);
}

}  // namespace ak
