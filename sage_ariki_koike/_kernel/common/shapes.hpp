// Multipartitions as bit strings.
#pragma once
#include <algorithm>
#include <cstring>

#include "common/job.hpp"
#include "common/key_table.hpp"

namespace ak {

using Shape = std::vector<u32>;
using Parts = std::vector<int>;  // the parts of each component, each list closed by a 0

// Each component is an abacus of 2 * half words, with beads at the positions part_r - r.
// Adding or removing the node on diagonal j = column - row flips the bits j - 1 and j.
struct Abacus {
    int level = 1, size = 0, half = 1;

    Abacus() = default;
    Abacus(int level, int size) : level(level), size(size), half(size / 32 + 1) {}
    // The same runners, for shapes of a smaller size.
    Abacus with_size(int smaller) const {
        Abacus result = *this;
        result.size = smaller;
        return result;
    }
    int span() const { return 2 * half; }
    int words() const { return level * span(); }
    int bit(int component, int j) const { return 32 * (component * span() + half) + j; }

    static bool test(const u32* shape, int bit) { return shape[bit >> 5] >> (bit & 31) & 1; }
    static void flip(u32* shape, int bit) { shape[bit >> 5] ^= u32(1) << (bit & 31); }
    static void flip_node(u32* shape, int bit) {
        flip(shape, bit);
        flip(shape, bit - 1);
    }
    void move_bead(u32* shape, int component, int row, int part) const {
        flip(shape, bit(component, -row));
        flip(shape, bit(component, part - row));
    }
    Shape vacuum() const {
        Shape shape(words(), 0);
        for (int c = 0; c < level; ++c) std::fill_n(&shape[c * span()], half, ~u32(0));
        return shape;
    }
    bool is_empty(const u32* shape, int component) const {
        const u32* upper = shape + component * span() + half;
        return std::all_of(upper, upper + half, [](u32 word) { return word == 0; });
    }
    // Rewrite a shape from another abacus, on which component c + turn is our c, cyclically.
    // It must fit on this one, and |turn| < level.
    void convert(const Abacus& from, const u32* shape, int turn, u32* out) const {
        if (!turn && half == from.half) return copy_words(shape, words(), out);
        for (int c = 0, old = turn < 0 ? turn + level : turn; c < level;
             ++c, old = old + 1 < level ? old + 1 : 0)
            for (int w = -half; w < half; ++w)
                *out++ = w < -from.half   ? ~u32(0)
                         : w >= from.half ? 0
                                          : shape[old * from.span() + from.half + w];
    }
    // Read one multipartition and advance `parts`. False unless it has this level and size.
    bool encode(const int*& parts, const int* end, Shape& shape) const {
        shape = vacuum();
        int left = size;
        for (int c = 0; c < level; ++c)
            for (int row = 1, previous = size;; ++row) {
                if (parts == end) return false;
                int part = *parts++;
                if (part == 0) break;
                if (part < 0 || part > previous || part > left) return false;
                move_bead(shape.data(), c, row, part);
                left -= previous = part;
            }
        return left == 0;
    }
    Shape encode(const Parts& parts) const {
        Shape shape;
        const int *at = parts.data(), *end = at + parts.size();
        if (!encode(at, end, shape) || at != end)
            throw std::invalid_argument("not a multipartition of this level and size");
        return shape;
    }
    // Call visit(row, part), with rows from 1.
    template <class Visit>
    void for_rows(const u32* shape, int component, Visit visit) const {
        for (int w = span() - 2, row = 1; w >= 0; w -= 2)
            for (u64 beads = two_words(shape + component * span() + w); beads; ++row) {
                const int top = 63 - __builtin_clzll(beads), part = 32 * (w - half) + top + row;
                if (!part) return;
                beads ^= u64(1) << top;
                visit(row, part);
            }
    }
    template <class Visit>
    void for_rows(const u32* shape, Visit visit) const {
        for (int c = 0; c < level; ++c) for_rows(shape, c, [&](int row, int part) { visit(c, row, part); });
    }
    void decode(const u32* shape, Parts& out) const {
        for (int c = 0; c < level; ++c) {
            for_rows(shape, c, [&](int, int part) { out.push_back(part); });
            out.push_back(0);
        }
    }
};

inline KeyTable read_shapes(const Abacus& abacus, const Parts& parts, Pulse& pulse) {
    KeyTable shapes(abacus.words());
    Shape shape;
    for (const int *at = parts.data(), *end = at + parts.size(); at != end;) {
        pulse.tick(abacus.words());
        if (!abacus.encode(at, end, shape))
            throw std::invalid_argument("a label is not a multipartition of the right level and size");
        const u32 count = shapes.size();
        if (shapes.intern(shape.data()) != count) throw std::invalid_argument("a label is repeated");
    }
    return shapes;
}

}  // namespace ak
