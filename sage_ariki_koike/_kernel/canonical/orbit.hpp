// The blocks of one size in an orbit of the Weyl group.
#pragma once
#include "common/space.hpp"

namespace ak {

// Each content but the dominant one has a parent: its reflection at the first residue with more
// removable nodes than addable ones. So the orbit is a tree, which needs no memory to walk.
class Orbit {
    std::vector<i64> residues_;  // all that a node can have, and their neighbours
    std::vector<size_t> before_, after_;
    std::vector<int> counts_, pairings_;
    Pulse& pulse_;

    void add(size_t i, int k) {
        counts_[i] += k;
        pairings_[i] -= 2 * k;
        pairings_[before_[i]] += k;
        pairings_[after_[i]] += k;
    }
    void descend(int room) {
        pulse_.tick(residues_.size());
        if (!room) {
            Content& content = found.emplace_back();
            for (size_t i = 0; i < residues_.size(); ++i)
                if (counts_[i]) content.emplace_back(residues_[i], counts_[i]);
            return;
        }
        size_t negative[2], count = 0;  // a reflection raises only its two neighbours
        for (size_t i = 0; i < residues_.size(); ++i) {
            const int k = pairings_[i];
            if (k < 0 && count == 2) return;
            if (k < 0) negative[count++] = i;
            if (k <= 0 || k > room) continue;
            add(i, k);
            if (std::all_of(negative, negative + count, [&](size_t j) { return pairings_[j] >= 0; }))
                descend(room - k);
            add(i, -k);
        }
    }

  public:
    std::vector<Content> found;

    Orbit(const Space& space, const Content& dominant, int size, Pulse& pulse) : pulse_(pulse) {
        for (i64 s : space.charge)
            for (int j = -size; j <= size; ++j) residues_.push_back(space.reduce(s + j));
        std::sort(residues_.begin(), residues_.end());
        residues_.erase(std::unique(residues_.begin(), residues_.end()), residues_.end());
        // The ends of a stretch are never reflected, so it does not matter what stands beside them.
        auto place = [&](i64 i) {
            return (std::lower_bound(residues_.begin(), residues_.end(), space.reduce(i)) - residues_.begin())
                   % residues_.size();
        };
        for (i64 i : residues_) before_.push_back(place(i - 1)), after_.push_back(place(i + 1));
        counts_.resize(residues_.size());
        pairings_.resize(residues_.size());
        for (i64 s : space.charge) ++pairings_[place(s)];
        for (auto [i, k] : dominant) add(place(i), k), size -= k;
        descend(size);
    }
};

inline std::vector<Content> orbit_of(const Space& space, const Content& dominant, int size, Job& job) {
    Pulse pulse(job);
    return Orbit(space, dominant, size, pulse).found;
}

}  // namespace ak
