// The blocks of one size in an orbit of the Weyl group.
#pragma once
#include "common/space.hpp"

namespace ak {

// Contents in increasing order, end to end, as numbers of the pairs that occur.
struct Contents {
    Content pairs;
    std::vector<u32> numbers;
    std::vector<size_t> ends;
};

// Each content but the dominant one has a parent: its reflection at the first residue with more
// removable nodes than addable ones. So the orbit is a tree, which needs no memory to walk.
class Orbit {
    std::vector<i64> residues_;  // all that a node can have, and their neighbours
    std::vector<size_t> before_, after_;
    std::vector<int> counts_, pairings_;
    std::vector<u64> active_;  // the set of residues whose pairing is not zero
    std::vector<u32> found_;   // a residue and its count are one number
    const u32 counts_below_;
    std::vector<size_t> ends_{0};
    Pulse& pulse_;

    void note(size_t i) {
        active_[i / 64] = (active_[i / 64] & ~(u64(1) << i % 64)) | u64(pairings_[i] != 0) << i % 64;
    }
    void add(size_t i, int k) {
        counts_[i] += k;
        pairings_[i] -= 2 * k;
        pairings_[before_[i]] += k;
        pairings_[after_[i]] += k;
        for (size_t j : {i, before_[i], after_[i]}) note(j);
    }
    void descend(int room) {
        pulse_.tick(residues_.size());
        if (!room) {
            size_t end = ends_.back();
            found_.resize(std::max(found_.size(), end + residues_.size()));
            for (u32 i = 0; i < residues_.size(); end += counts_[i++] > 0)
                found_[end] = i * counts_below_ + counts_[i];
            ends_.push_back(end);
            return;
        }
        size_t negative[2], count = 0;  // a reflection raises only its two neighbours
        for (size_t w = 0; w < active_.size(); ++w)
            for (u64 left = active_[w]; left; left &= left - 1) {
                const size_t i = 64 * w + __builtin_ctzll(left);
                const int k = pairings_[i];
                if (k < 0 && count == 2) return;
                if (k < 0) negative[count++] = i;
                auto is_mended = [&](size_t j) {
                    return pairings_[j] + k * ((j == before_[i]) + (j == after_[i])) >= 0;
                };
                if (k < 0 || k > room || !std::all_of(negative, negative + count, is_mended)) continue;
                add(i, k);
                descend(room - k);
                add(i, -k);
            }
    }

  public:
    Orbit(const Space& space, const std::vector<Content>& dominant, int size, Pulse& pulse)
        : counts_below_(size + 1), pulse_(pulse) {
        for (i64 s : space.charge)
            for (int j = -size; j <= size; ++j) residues_.push_back(space.reduce(s + j));
        std::sort(residues_.begin(), residues_.end());
        residues_.erase(std::unique(residues_.begin(), residues_.end()), residues_.end());
        if (residues_.size() * counts_below_ > NONE) throw std::bad_alloc();  // no memory holds such an orbit
        // The ends of a stretch are never reflected, so it does not matter what stands beside them.
        auto place = [&](i64 i) {
            return (std::lower_bound(residues_.begin(), residues_.end(), space.reduce(i)) - residues_.begin())
                   % residues_.size();
        };
        for (i64 i : residues_) before_.push_back(place(i - 1)), after_.push_back(place(i + 1));
        counts_.resize(residues_.size());
        pairings_.resize(residues_.size());
        active_.resize(residues_.size() / 64 + 1);
        for (i64 s : space.charge) ++pairings_[place(s)], note(place(s));
        for (const Content& content : dominant) {
            int room = size;
            for (auto [i, k] : content) add(place(i), k), room -= k;
            descend(room);
            for (auto [i, k] : content) add(place(i), -k);
        }
    }
    Contents sorted() const {
        std::vector<u32> order(ends_.size() - 1);
        std::iota(order.begin(), order.end(), 0);
        auto start = [&](u32 t) { return found_.begin() + ends_[t]; };
        // Many contents share a long start, so they are sorted two places at a time.
        struct Span {
            size_t begin, end, place;
        };
        std::vector<std::pair<u64, u32>> keyed(order.size());
        for (std::vector<Span> spans{{0, order.size(), 0}}; !spans.empty();) {
            const auto [begin, end, place] = spans.back();
            spans.pop_back();
            auto at = [&](u32 t, size_t k) { return ends_[t] + k < ends_[t + 1] ? found_[ends_[t] + k] : 0; };
            for (size_t t = begin; t < end; ++t)
                keyed[t] = {u64(at(order[t], place)) << 32 | at(order[t], place + 1), order[t]};
            std::sort(keyed.begin() + begin, keyed.begin() + end,
                      [&](const auto& a, const auto& b) { return pulse_.tick(), a.first < b.first; });
            for (size_t t = begin, first = begin; t < end; ++t) {
                order[t] = keyed[t].second;
                if (t + 1 < end && keyed[t + 1].first == keyed[t].first) continue;
                if (first < t && keyed[t].first) spans.push_back({first, t + 1, place + 2});
                first = t + 1;
            }
        }
        Contents result;
        std::vector<std::vector<u32>> numbers(residues_.size());  // by residue and count
        result.numbers.reserve(ends_.back());
        for (u32 t : order) {
            for (auto at = start(t); at != start(t + 1); ++at) {
                const u32 i = *at / counts_below_, count = *at % counts_below_;
                if (numbers[i].size() <= count) numbers[i].resize(count + 1, NONE);
                if (numbers[i][count] == NONE)
                    numbers[i][count] = u32(result.pairs.size()),
                    result.pairs.emplace_back(residues_[i], count);
                result.numbers.push_back(numbers[i][count]);
            }
            result.ends.push_back(result.numbers.size());
        }
        return result;
    }
};

inline Contents orbits_of(const Space& space, const std::vector<Content>& dominant, int size, Job& job) {
    Pulse pulse(job);
    return Orbit(space, dominant, size, pulse).sorted();
}

}  // namespace ak
