// The crystal vertices of a size, and the members and vertices of one block.
#pragma once
#include <map>
#include <numeric>

#include "common/signatures.hpp"

namespace ak {

inline KeyTable only_vacuum(const Abacus& abacus) {
    KeyTable table(abacus.words());
    table.intern(abacus.vacuum().data());
    return table;
}

// Apply the crystal operator k times, given the i-nodes. False if the result is zero.
inline bool lower(const Space& space, const Abacus& abacus, u32* shape, Nodes& nodes, int k) {
    size_t epsilon = cancel(nodes);
    if (epsilon + k > nodes.size()) return false;
    for (int t = 0; t < k; ++t) {
        if (!space.admits(abacus, nodes[epsilon + t].bit)) return false;
        Abacus::flip_node(shape, nodes[epsilon + t].bit);
    }
    return space.dominates(abacus, shape);
}

inline KeyTable vertices_of_size(const Space& space, const Abacus& abacus, Pulse& pulse) {
    KeyTable layer = only_vacuum(abacus);
    Signatures signatures(space);
    const size_t words = abacus.words(), most = size_t(abacus.level) * (abacus.size + 1);
    Shape children((std::min<size_t>(most, space.e ? space.e : most) + 1) * words);
    for (int size = 0; size < abacus.size; ++size) {
        KeyTable next(words);
        next.reserve(layer.size());
        for (u32 id = 0; id < layer.size(); ++id) {
            size_t count = 0;
            signatures(abacus, layer[id], 0, [&](const Signature& signature) {
                // With phi = 0 this is no child, and is written over: that spares a branch.
                u32* child = &children[count * words];
                const int bit = signature.bit(abacus, signature.epsilon * (signature.phi > 0));
                copy_words(layer[id], words, child);
                Abacus::flip_node(child, bit);
                count += space.is_quotient()
                             ? signature.phi && space.admits(abacus, bit) && space.dominates(abacus, child)
                             : signature.phi > 0;
            });
            next.intern_each(children.data(), count, [](size_t, u32) {});
            pulse.tick(words * (count + 1));
        }
        layer = std::move(next);
    }
    return layer;
}

// Lists a block without its size. The Weyl group carries it to a block of dominant weight,
// whose members come from blocks of smaller defect by adding one node.
class BlockLister {
    const Space& space_;
    Abacus abacus_;
    bool vertices_;
    Pulse& pulse_;
    std::map<Content, KeyTable> dominant_;

    void extend(const KeyTable& from, i64 i, int k, bool by_crystal, KeyTable& to) {
        Sieve sieve(space_, abacus_, i);
        Nodes nodes;
        Shape shape;
        for (u32 id = 0; id < from.size(); ++id) {
            pulse_.tick(abacus_.words());
            shape.assign(from[id], from[id] + abacus_.words());
            sieve(shape.data(), nodes);
            if (by_crystal) {
                if (lower(space_, abacus_, shape.data(), nodes, k)) to.intern(shape.data());
                continue;
            }
            for (const Node& node : nodes) {
                if (node.sign < 0 || !space_.admits(abacus_, node.bit)) continue;
                Abacus::flip_node(shape.data(), node.bit);
                if (space_.dominates(abacus_, shape.data())) to.intern(shape.data());
                Abacus::flip_node(shape.data(), node.bit);
            }
        }
    }
    const KeyTable& dominant(const Content& content) {
        auto known = dominant_.find(content);
        if (known != dominant_.end()) return known->second;
        KeyTable members = content.empty() ? only_vacuum(abacus_) : KeyTable(abacus_.words());
        for (auto [i, count] : content) extend((*this)(without(content, i, 1)), i, 1, vertices_, members);
        return dominant_.emplace(content, std::move(members)).first->second;
    }

  public:
    BlockLister(const Space& space, const Abacus& abacus, bool vertices, Pulse& pulse)
        : space_(space), abacus_(abacus), vertices_(vertices), pulse_(pulse) {}

    KeyTable operator()(Content content) {
        std::vector<std::pair<i64, int>> path;
        for (bool moved = true; moved;) {
            moved = false;
            for (auto at = content.begin(); at != content.end();) {
                pulse_.tick();
                int k = -space_.pairing(content, at->first);
                if (k > at->second) return KeyTable(abacus_.words());
                if (k > 0) {
                    path.emplace_back(at->first, k);
                    at->second -= k;
                    moved = true;
                }
                at = at->second ? std::next(at) : content.erase(at);
            }
        }
        KeyTable members = dominant(content);
        for (; !path.empty(); path.pop_back()) {
            KeyTable next(abacus_.words());
            extend(members, path.back().first, path.back().second, true, next);
            members = std::move(next);
        }
        return members;
    }
};

}  // namespace ak
