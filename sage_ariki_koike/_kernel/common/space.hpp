// A Fock space as an order on nodes: residues, i-nodes and the signature rule.
#pragma once
#include <numeric>

#include "common/shapes.hpp"

namespace ak {

// Residues with their numbers of nodes, by increasing residue and without zeros.
using Content = std::vector<std::pair<i64, int>>;

template <class Sorted>
auto place_of(Sorted& content, i64 i) {
    return std::partition_point(content.begin(), content.end(), [i](const auto& x) { return x.first < i; });
}

inline void add(Content& content, i64 i, int k) {
    auto at = place_of(content, i);
    if (at == content.end() || at->first != i) content.insert(at, {i, k});
    else if (!(at->second += k)) content.erase(at);
}

inline Content without(Content content, i64 i, int k) {
    add(content, i, -k);
    return content;
}

template <class T>
T floor_mod(T a, T m) {
    return (a %= m) < 0 ? a + m : a;
}

struct Node {
    i64 key;   // place in the node order
    int bit;   // place on the abacus
    int sign;  // +1 addable, -1 removable
};
using Nodes = std::vector<Node>;

inline void insert(Nodes& sorted, Node node) {
    size_t at = sorted.size();
    sorted.push_back(node);
    for (; at && sorted[at - 1].key > node.key; --at) sorted[at] = sorted[at - 1];
    sorted[at] = node;
}

struct Space {
    static constexpr i64 BEYOND_CONTENTS = i64(1) << 40;  // more than any two differ by
    static constexpr size_t USUAL_PARTS = 32, USUAL_RESIDUES = 8;
    i64 e = 0;
    std::vector<i64> charge;
    int content_sign = -1, component_sign = 1;
    bool component_first = false;
    int max_rows = 0;  // level 1 only: divide out the partitions with more rows; 0 for none

    // In 'left regular' only: divide out what does not dominate. For each component, the most nodes
    // that may lie in its row r and after, with the last bound holding for all later rows too.
    std::vector<std::vector<int>> tails;

    bool is_quotient() const { return max_rows || !tails.empty(); }
    bool dominates(const Abacus& abacus, const u32* shape) const {
        if (tails.empty()) return true;
        thread_local Parts parts;
        parts.clear();
        abacus.decode(shape, parts);
        int left = std::accumulate(parts.begin(), parts.end(), 0);
        size_t c = 0, row = 0;
        for (int part : parts) {
            if (left > tails[c][part ? std::min(row, tails[c].size() - 1) : tails[c].size() - 1])
                return false;
            left -= part;
            if (part) ++row;
            else ++c, row = 0;
        }
        return true;
    }
    int level() const { return int(charge.size()); }
    // Within the limits on e, size and multicharge the quicker 32-bit division will do.
    i64 reduce(i64 content) const { return e ? floor_mod(int(content), int(e)) : content; }
    i64 residue(int c, int j) const { return reduce(charge[c] + j); }
    i64 key(int c, int j) const {
        i64 content = content_sign * (charge[c] + j), component = component_sign * c;
        return component_first ? component * BEYOND_CONTENTS + content : content * level() + component;
    }
    // The component at a place in the node order, and the inverse map.
    int component(int place) const { return component_sign > 0 ? place : level() - 1 - place; }
    // Whether the i-nodes of two components never interleave.
    bool separated() const { return component_first || e == 0 || level() == 1; }
    bool admits(const Abacus& abacus, const Node& node) const {
        return !max_rows || node.bit > abacus.bit(0, -max_rows);
    }

    // Continue the multicharge by s_(c + level) = s_c + e. If then s_(c + turn) - s_c is constant,
    // turning the components keeps Uglov's order, and so the canonical basis; it only lowers all
    // residues by that constant. Returns the least such turn, or the level.
    int least_turn() const {
        const int d = level();
        for (int turn = 1; turn < d && !separated(); ++turn) {
            bool constant = true;
            for (int c = 0; c < d; ++c)
                constant &= (charge[(c + turn) % d] + (c + turn) / d * e - charge[c]) * d == e * turn;
            if (constant) return turn;
        }
        return d;
    }
    Content turned(Content content, int turn) const {
        for (auto& [i, count] : content) i = reduce(i - e * turn / level());
        std::sort(content.begin(), content.end());
        return content;
    }

    Content content(const Abacus& abacus, const u32* shape) const {
        Parts parts;
        parts.reserve(USUAL_PARTS);
        abacus.decode(shape, parts);
        Content content;
        content.reserve(USUAL_RESIDUES);
        int c = 0, row = 0;
        for (int part : parts) {
            if (!part) ++c, row = -1;
            const int laps = e ? part / int(e) : 0, rest = part - laps * int(e);
            for (int b = 0; b < (laps ? e : rest); ++b) add(content, residue(c, b - row), laps + (b < rest));
            ++row;
        }
        return content;
    }
    // The number of addable minus removable i-nodes, the same for a whole block.
    int pairing(const Content& content, i64 i) const {
        auto count = [&](i64 j) {
            auto found = place_of(content, j = reduce(j));
            return found == content.end() || found->first != j ? 0 : found->second;
        };
        int sum = count(i - 1) + count(i + 1) - 2 * count(i);
        for (i64 s : charge) sum += reduce(s) == i;
        return sum;
    }
};

// Call visit(component, j, node) on the addable and removable nodes that `mask` lets through.
template <class Visit>
void for_nodes(const Space& space, const Abacus& abacus, const u32* shape, const u32* mask, Visit visit) {
    for (int c = 0, w = 0; c < abacus.level; ++c) {
        u32 carry = 1;
        for (int end = w + abacus.span(); w < end; ++w) {
            u32 beads = shape[w], edges = beads ^ (beads << 1 | carry);
            carry = beads >> 31;
            for (edges &= mask ? mask[w] : ~u32(0); edges; edges &= edges - 1) {
                int low = __builtin_ctz(edges), bit = 32 * w + low, j = bit - abacus.bit(c, 0);
                visit(c, j, Node{space.key(c, j), bit, beads >> low & 1 ? -1 : 1});
            }
        }
    }
}

// Lists i-nodes in the node order, ignoring the first `frozen` components of that order.
class Sieve {
    const Space& space_;
    Abacus abacus_;
    Shape mask_;

  public:
    Sieve(const Space& space, const Abacus& abacus, i64 i, int frozen = 0)
        : space_(space), abacus_(abacus), mask_(abacus.words(), 0) {
        i64 n = abacus.size, period = space.e ? space.e : 2 * n + 1;
        for (int place = frozen; place < abacus.level; ++place) {
            int c = space.component(place);
            for (i64 j = space.reduce(i - space.charge[c] + n) - n; -n <= j && j <= n; j += period)
                Abacus::flip(mask_.data(), abacus.bit(c, int(j)));
        }
    }
    void operator()(const u32* shape, Nodes& nodes) const {
        nodes.clear();
        for_nodes(space_, abacus_, shape, mask_.data(), [&](int, int, Node node) { insert(nodes, node); });
    }
};

// Call visit(i, nodes) with the ordered i-nodes, for each residue i that has some.
class Residues {
    static constexpr i64 FEW = 16;  // up to this e, bucket the nodes instead of sorting them
    std::vector<std::pair<i64, Node>> all_;
    Nodes buckets_[FEW];

  public:
    template <class Visit>
    void operator()(const Space& space, const Abacus& abacus, const u32* shape, int frozen, Visit visit) {
        const i64 few = space.e <= FEW ? space.e : 0;
        for (i64 i = 0; i < few; ++i) buckets_[i].clear();
        all_.clear();
        for_nodes(space, abacus, shape, nullptr, [&](int c, int j, Node node) {
            if (space.component(c) < frozen) return;
            if (few) insert(buckets_[space.residue(c, j)], node);
            else all_.emplace_back(space.residue(c, j), node);
        });
        for (i64 i = 0; i < few; ++i)
            if (!buckets_[i].empty()) visit(i, buckets_[i]);
        std::sort(all_.begin(), all_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        for (size_t at = 0; at < all_.size();) {
            const i64 i = all_[at].first;
            Nodes& nodes = buckets_[0];
            for (nodes.clear(); at < all_.size() && all_[at].first == i; ++at) insert(nodes, all_[at].second);
            visit(i, nodes);
        }
    }
};

// Cancel addable nodes against later removable ones. The epsilon removable nodes that
// remain come first, then the phi addable ones. Returns epsilon.
inline int cancel(Nodes& nodes) {
    size_t kept = 0;
    int epsilon = 0;
    for (Node node : nodes) {
        if (node.sign < 0 && kept > size_t(epsilon)) {
            --kept;
        } else {
            nodes[kept++] = node;
            epsilon += node.sign < 0;
        }
    }
    nodes.resize(kept);
    return epsilon;
}

}  // namespace ak
