// The signature rule for all residues of a shape at once.
#pragma once
#include <utility>

#include "common/space.hpp"

namespace ak {

// The places of an abacus where a node can be, in the node order.
struct NodePlaces {
    struct Place {
        int component, j;
        u32 residue;  // its number among `residues`
    };
    std::vector<Place> places;
    std::vector<i64> residues;  // increasing

    NodePlaces() = default;
    NodePlaces(const Space& space, const Abacus& abacus) {
        const int reach = 32 * abacus.half;
        for (int c = 0; c < abacus.level; ++c) {
            for (int t = 0; t < 2 * reach; ++t) {
                places.push_back({c, space.content_sign < 0 ? reach - 1 - t : t - reach, 0});
                if (!space.e || t < space.e) residues.push_back(space.residue(c, places.back().j));
            }
            std::inplace_merge(places.begin(), places.end() - 2 * reach, places.end(), [&](Place a, Place b) {
                return space.key(a.component, a.j) < space.key(b.component, b.j);
            });
        }
        std::sort(residues.begin(), residues.end());
        residues.erase(std::unique(residues.begin(), residues.end()), residues.end());
        for (Place& place : places)
            place.residue = u32(
                std::lower_bound(residues.begin(), residues.end(), space.residue(place.component, place.j))
                - residues.begin());
    }
};

// What is left of the i-nodes of a shape after cancelling: epsilon removable ones, then phi addable ones.
class Signature {
    const NodePlaces::Place* const* nodes_;

  public:
    i64 i;
    int epsilon, phi;

    Signature(const NodePlaces::Place* const* nodes = nullptr, i64 i = 0, int epsilon = 0, int phi = 0)
        : nodes_(nodes), i(i), epsilon(epsilon), phi(phi) {}
    int bit(const Abacus& abacus, int t) const { return abacus.bit(nodes_[t]->component, nodes_[t]->j); }
    // Apply the crystal operator e_i as often as it goes.
    void raise(const Abacus& abacus, u32* shape) const {
        for (int t = 0; t < epsilon; ++t) Abacus::flip_node(shape, bit(abacus, t));
    }
};

// It sorts nodes by setting bits, and cancels them with no branch: those would be hard to predict.
class Signatures {
    struct Stack {
        u32 base = 0, lowest_addable = 0, end = 0;
    };
    const Space& space_;
    Abacus widest_;
    NodePlaces order_;
    std::vector<u32> ranks_;  // in that order, by the bit on the widest abacus
    std::vector<u8> is_removable_;
    std::vector<u64> nodes_, met_;  // sets of ranks and of residues
    std::vector<Stack> stacks_;
    std::vector<const NodePlaces::Place*> kept_;

    void widen(const Abacus& abacus) {
        widest_ = abacus;
        if (!ranks_.empty()) widest_.half += widest_.half / 2;
        order_ = NodePlaces(space_, widest_);
        const size_t count = order_.places.size();
        ranks_.resize(count), is_removable_.resize(count), nodes_.resize(count / 64);
        met_.resize(order_.residues.size() / 64 + 1);
        stacks_.assign(order_.residues.size(), {});
        for (u32 rank = 0; rank < count; ++rank) {
            const auto [c, j, residue] = order_.places[rank];
            ranks_[widest_.bit(c, j)] = rank;
            ++stacks_[residue].end;
        }
        u32 base = 0;
        for (Stack& stack : stacks_) {
            const u32 room = stack.end;
            stack = {base, base, base};
            base += room;
        }
        kept_.assign(count + 1, order_.places.data());
    }

  public:
    explicit Signatures(const Space& space) : space_(space) {}
    const Space& space() const { return space_; }

    // Call visit(signature) for each residue that has nodes, in increasing order, ignoring the first
    // `frozen` components of the node order. A signature lasts until the next call.
    template <class Visit>
    void operator()(const Abacus& abacus, const u32* shape, int frozen, Visit visit) {
        if (ranks_.empty() || abacus.half > widest_.half) widen(abacus);
        u64 *const nodes = nodes_.data(), *const met = met_.data();
        u8* const is_removable = is_removable_.data();
        for (int place = frozen, half = abacus.half; place < abacus.level; ++place) {
            const int c = space_.component(place);
            const u32* ranks = &ranks_[widest_.bit(c, -32 * half)];
            u64 carry = 1;
            for (int t = 0; t < half; ++t, ranks += 64) {
                const u64 beads = two_words(shape + 2 * (c * half + t));
                for (u64 edges = beads ^ (beads << 1 | carry); edges; edges &= edges - 1) {
                    const u32 low = __builtin_ctzll(edges), rank = ranks[low];
                    nodes[rank / 64] |= u64(1) << rank % 64;
                    is_removable[rank] = beads >> low & 1;
                }
                carry = beads >> 63;
            }
        }
        const NodePlaces::Place *const places = order_.places.data(), **const kept = kept_.data();
        Stack* const stacks = stacks_.data();
        for (size_t w = 0, words = nodes_.size(); w < words; ++w)
            for (u64 left = std::exchange(nodes[w], 0); left; left &= left - 1) {
                const size_t rank = 64 * w + __builtin_ctzll(left);
                const u32 residue = places[rank].residue, removable = is_removable[rank];
                Stack& stack = stacks[residue];
                const u32 cancels = removable & (stack.end > stack.lowest_addable);
                kept[stack.end] = places + rank;
                stack.end += 1 - 2 * cancels;
                stack.lowest_addable += removable - cancels;
                met[residue / 64] |= u64(1) << residue % 64;
            }
        for (size_t w = 0, words = met_.size(); w < words; ++w)
            for (u64 left = std::exchange(met[w], 0); left; left &= left - 1) {
                const size_t residue = 64 * w + __builtin_ctzll(left);
                const auto [base, lowest_addable, end] = stacks[residue];
                stacks[residue] = {base, base, base};
                visit(Signature(kept + base, order_.residues[residue], int(lowest_addable - base),
                                int(end - lowest_addable)));
            }
    }
};

}  // namespace ak
