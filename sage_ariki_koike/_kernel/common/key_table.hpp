// A hash table that numbers strings of words.
#pragma once
#include <cstring>
#include <vector>

#include "common/integers.hpp"

namespace ak {

inline u64 two_words(const u32* words) {
    u64 pair;
    std::memcpy(&pair, words, sizeof pair);
    return pair;
}
// For a few words, where a call to memcpy or a vector loop would cost more than the copy.
inline void copy_words(const u32* from, size_t count, u32* to) {
    if (count == 2) std::memcpy(to, from, 2 * sizeof(u32));
    else if (count == 4) std::memcpy(to, from, 4 * sizeof(u32));
    else if (count == 6) std::memcpy(to, from, 6 * sizeof(u32));
    else if (count == 8) std::memcpy(to, from, 8 * sizeof(u32));
    else std::copy_n(from, count, to);
}

inline u32 hash_words(const u32* words, size_t count) {
    u64 hash = count % 2 ? words[count - 1] : 0;
    for (size_t w = 0; w + 1 < count; w += 2) {
        hash = (hash ^ two_words(words + w)) * GOLDEN;
        hash ^= hash >> 32;
    }
    return u32(hash * SCRAMBLE >> 32);
}

// Numbers keys of a fixed length in order of arrival.
class KeyTable {
    static constexpr size_t FIRST_SLOTS = 32;  // a power of two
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
            size_t w = words_ % 2;
            if (w && other[0] != key[0]) continue;
            while (w < words_ && two_words(other + w) == two_words(key + w)) w += 2;
            if (w == words_) break;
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
        keys_.resize(length / 2 * words_);
    }

  public:
    explicit KeyTable(size_t words = 1)
        : words_(words), keys_(FIRST_SLOTS / 2 * words), slots_(FIRST_SLOTS) {}
    u32 size() const { return count_; }
    std::vector<u32> keys() const { return {keys_.begin(), keys_.begin() + count_ * words_}; }
    const u32* operator[](u32 id) const { return keys_.data() + id * words_; }
    void reserve(size_t count) {
        size_t length = slots_.size();
        while (length <= 2 * count) length *= 2;
        rehash(length);
    }
    u32 find(const u32* key) const { return slots_[slot(key, hash_words(key, words_))].id; }
    u32 intern(const u32* key) {
        if (2 * size_t(count_) >= slots_.size()) rehash(2 * slots_.size());
        const u32 hash = hash_words(key, words_);
        Slot& found = slots_[slot(key, hash)];
        if (found.id == NONE) {
            copy_words(key, words_, keys_.data() + count_ * words_);
            found = {count_++, hash};
        }
        return found.id;
    }
};

}  // namespace ak
