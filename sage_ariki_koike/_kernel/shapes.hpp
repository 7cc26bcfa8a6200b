// Multipartitions as bit strings, and tables that number them.
#pragma once
#include <algorithm>
#include <cstring>

#include "job.hpp"

namespace ak {

using Shape = std::vector<u32>;
using Parts = std::vector<int>;  // the parts of each component, each list closed by a 0
constexpr u32 NONE = ~u32(0);

// Each component is an abacus of 2 * half words, with beads at the positions part_r - r.
// Adding or removing the node on diagonal j = column - row flips the bits j - 1 and j.
struct Abacus {
    int level = 1, size = 0, half = 1;

    Abacus() = default;
    Abacus(int level, int size) : level(level), size(size), half(size / 32 + 1) {}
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
        for (int c = 0, old = turn < 0 ? turn + level : turn; c < level; ++c, old = old + 1 < level ? old + 1 : 0)
            for (int w = -half; w < half; ++w)
                *out++ = w < -from.half   ? ~u32(0)
                         : w >= from.half ? 0
                                          : shape[old * from.span() + from.half + w];
    }
    const u32* turned(const u32* shape, int turn, Shape& out) const {
        out.resize(words());
        convert(*this, shape, turn, out.data());
        return out.data();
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
    void decode(const u32* shape, Parts& out) const {
        for (int c = 0; c < level; ++c) {
            int row = 1, part = 1;
            for (int w = span() - 1; w >= 0 && part; --w)
                for (u32 beads = shape[c * span() + w]; beads && part; ++row) {
                    int top = 31 - __builtin_clz(beads);
                    beads ^= u32(1) << top;
                    out.push_back(part = 32 * (w - half) + top + row);
                }
        }
    }
};

inline u32 hash_words(const u32* words, size_t count) {
    u64 hash = count % 2 ? words[count - 1] : 0;
    for (size_t w = 0; w + 1 < count; w += 2) {
        u64 pair;
        std::memcpy(&pair, words + w, 8);
        hash = (hash ^ pair) * 0x9E3779B97F4A7C15ull;
        hash ^= hash >> 32;
    }
    return u32(hash * 0xBF58476D1CE4E5B9ull >> 32);
}

// Numbers keys of a fixed length in order of arrival.
class KeyTable {
    size_t words_;
    u32 count_ = 0;
    struct Slot {
        u32 id = NONE, hash = 0;
    };
    std::vector<u32> keys_;
    std::vector<Slot> slots_;

    size_t slot(const u32* key, u32 hash) const {
        size_t mask = slots_.size() - 1, at = hash & mask;
        for (; slots_[at].id != NONE; at = (at + 1) & mask) {
            if (slots_[at].hash != hash) continue;
            const u32* other = (*this)[slots_[at].id];
            u32 difference = 0;
            for (size_t w = 0; w < words_; ++w) difference |= other[w] ^ key[w];
            if (!difference) break;
        }
        return at;
    }
    void rehash(size_t length) {
        if (length >> 32) throw std::bad_alloc();
        std::vector<Slot> slots(length);
        for (const Slot& slot : slots_) {
            if (slot.id == NONE) continue;
            size_t at = slot.hash & (length - 1);
            while (slots[at].id != NONE) at = (at + 1) & (length - 1);
            slots[at] = slot;
        }
        slots_.swap(slots);
    }

  public:
    explicit KeyTable(size_t words = 1) : words_(words), slots_(32) {}
    u32 size() const { return count_; }
    const Shape& keys() const { return keys_; }
    const u32* operator[](u32 id) const { return keys_.data() + id * words_; }
    void reserve(size_t count) {
        size_t length = slots_.size();
        while (length <= 2 * count) length *= 2;
        rehash(length);
        keys_.reserve(count * words_);
    }
    u32 find(const u32* key) const { return slots_[slot(key, hash_words(key, words_))].id; }
    u32 intern(const u32* key) {
        if (2 * size_t(count_) >= slots_.size()) rehash(2 * slots_.size());
        const u32 hash = hash_words(key, words_);
        Slot& found = slots_[slot(key, hash)];
        if (found.id == NONE) {
            keys_.insert(keys_.end(), key, key + words_);
            found = {count_++, hash};
        }
        return found.id;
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
