// Blocks that have the matrix of another, and the bijections that show it.
#pragma once
#include "common/space.hpp"

namespace ak {

// A residue content, kept with its pairings for the sake of reflections.
class Weight {
    struct Site {
        int count = 0, pairing = 0;
        u32 before = 0, after = 0;  // the last site stands for residues that do not occur
    };
    std::vector<Site> sites_, trial_;
    std::vector<u32> waiting_, to_try_;

    static void add(std::vector<Site>& sites, u32 t, int k) {
        sites[t].count += k;
        sites[t].pairing -= 2 * k;
        sites[sites[t].before].pairing += k;
        sites[sites[t].after].pairing += k;
    }
    // Whether there is a block with one node more: whether that reflects to a dominant weight.
    bool may_grow(u32 first, Pulse& pulse) {
        trial_ = sites_;
        add(trial_, first, 1);
        const u32 absent = u32(sites_.size() - 1);
        waiting_.resize(absent);
        std::iota(waiting_.begin(), waiting_.end(), 0);
        while (!waiting_.empty()) {
            const u32 t = waiting_.back();
            waiting_.pop_back();
            if (t == absent || trial_[t].pairing >= 0) continue;
            if (trial_[t].count + trial_[t].pairing < 0) return false;
            add(trial_, t, trial_[t].pairing);
            waiting_.push_back(trial_[t].before), waiting_.push_back(trial_[t].after);
            pulse.tick();
        }
        return true;
    }

  public:
    // If no member of a block has an addable i-node, all have the same number k of removable ones.
    // Then f_i^(k) is a bijection on the canonical basis as on multipartitions (Scopes). Take these
    // nodes away for as long as there are such i, and call visit(i, k) each time.
    template <class Visit>
    void shrink(const Space& space, Content& content, Pulse& pulse, Visit visit) {
        const u32 absent = u32(content.size());
        auto site = [&](i64 i) {
            const auto at = place_of(content, i = space.reduce(i));
            return at != content.end() && at->first == i ? u32(at - content.begin()) : absent;
        };
        sites_.assign(absent + 1, {});
        for (u32 t = 0; t < absent; ++t) {
            const u32 after = t + 1 < absent && content[t + 1].first == content[t].first + 1
                                  ? t + 1
                                  : site(content[t].first + 1);
            sites_[t].before = absent, sites_[t].after = after;
        }
        for (u32 t = 0; t < absent; ++t) sites_[sites_[t].after].before = t;
        for (u32 t = 0; t < absent; ++t) add(sites_, t, content[t].second);
        i64 defect = 0;
        for (i64 s : space.charge) ++sites_[site(s)].pairing, defect += sites_[site(s)].count;
        for (const Site& x : sites_) defect -= i64(x.count) * (x.count - sites_[x.after].count);
        to_try_.resize(absent);
        std::iota(to_try_.begin(), to_try_.end(), 0);
        while (!to_try_.empty()) {
            const u32 t = to_try_.back();
            to_try_.pop_back();
            const int k = -sites_[t].pairing;
            // One node more would leave the defect - k - 1. At level 1 nothing else decides.
            if (t == absent || k <= 0 || (k < defect && (space.level() == 1 || may_grow(t, pulse)))) continue;
            visit(content[t].first, k);
            add(sites_, t, -k);
            to_try_.push_back(sites_[t].before), to_try_.push_back(sites_[t].after);
        }
        for (u32 t = 0; t < absent; ++t) content[t].second = sites_[t].count;
        content.erase(std::remove_if(content.begin(), content.end(), [](auto x) { return !x.second; }),
                      content.end());
    }
};

// From the members of a block to those of its original: reflections, then a turn of the components.
class Bijection {
    struct Swap {
        int word;
        u64 lower;  // from that word on, the bits that change places with the next
    };
    Abacus from_, to_;
    std::vector<Swap> swaps_;
    int turn_ = 0;

    void reflect(const Space& space, i64 i, int size) {
        const size_t earlier = swaps_.size();
        for_places(space, from_.with_size(size), i, 0, [&](int bit) {
            const int lower = bit - 1, word = lower % 64 == 63 ? lower / 32 : lower / 64 * 2;
            if (swaps_.size() == earlier || swaps_.back().word != word) swaps_.push_back({word, 0});
            swaps_.back().lower |= u64(1) << (lower - 32 * word);
        });
    }
    void swap(Swap swap, u32* shapes, size_t count) const {
        const size_t words = from_.words();
        for (u32* at = shapes + swap.word; count--; at += words) {
            u64 beads = two_words(at);
            const u64 unequal = (beads ^ beads >> 1) & swap.lower;
            beads ^= unequal | unequal << 1;
            std::memcpy(at, &beads, sizeof beads);
        }
    }

  public:
    Bijection() = default;
    // This replaces `content` with that of the original.
    Bijection(const Space& space, const Abacus& abacus, Content& content, Weight& weight, Pulse& pulse)
        : from_(abacus) {
        int size = abacus.size;
        if (!space.is_quotient())
            weight.shrink(space, content, pulse, [&](i64 i, int k) { reflect(space, i, size), size -= k; });
        to_ = Abacus(abacus.level, size);
        const int least = space.least_turn();
        if (least == abacus.level) return;
        const Content unturned = content;
        for (int turn = least; turn < abacus.level; turn += least)
            if (Content other = space.turned(unturned, turn); other < content)
                content = std::move(other), turn_ = turn;
    }
    bool is_identity() const { return swaps_.empty() && !turn_; }
    const Abacus& target() const { return to_; }
    size_t bytes() const { return sizeof(Swap) * swaps_.size(); }

    // Both take shapes that lie end to end. This one spoils them.
    void forth(u32* shapes, size_t count, u32* out) const {
        for (Swap step : swaps_) swap(step, shapes, count);
        for (size_t t = 0; t < count; ++t)
            to_.convert(from_, shapes + t * from_.words(), turn_, out + t * to_.words());
    }
    template <class Get>
    void back(Get shape, size_t count, u32* out) const {
        for (size_t t = 0; t < count; ++t) from_.convert(to_, shape(t), -turn_, out + t * from_.words());
        for (size_t s = swaps_.size(); s--;) swap(swaps_[s], out, count);
    }
};

}  // namespace ak
