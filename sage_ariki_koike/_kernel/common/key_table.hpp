// A hash table that numbers strings of words.
#pragma once
#include <cstring>
#include <vector>

#include "common/integers.hpp"

namespace ak {

inline u32 hash_words(const u32* words, size_t count) {
    u64 hash = count % 2 ? words[count - 1] : 0;
    for (size_t w = 0; w + 1 < count; w += 2) {
        u64 pair;
        std::memcpy(&pair, words + w, 8);
        hash = (hash ^ pair) * GOLDEN;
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
    explicit KeyTable(size_t words = 1) : words_(words), slots_(FIRST_SLOTS) {}
    u32 size() const { return count_; }
    const std::vector<u32>& keys() const { return keys_; }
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

}  // namespace ak
