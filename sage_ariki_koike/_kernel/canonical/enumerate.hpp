// The rows and the crystal vertices of a size or of one block, and their order.
#pragma once
#include <map>
#include <numeric>

#include "common/space.hpp"

namespace ak {

// All shapes, end to end, in decreasing lexicographic order read in the direction of the node order.
inline Shape shapes_of_size(const Space& space, const Abacus& abacus, Pulse& pulse) {
    const size_t words = abacus.words();
    Shape found, shape = abacus.vacuum();
    size_t used = 0;
    auto toggle = [&](int place, int row, int part) {
        const int c = space.component(place);
        if (space.content_sign < 0) return abacus.move_bead(shape.data(), c, row, part);
        Abacus::flip(shape.data(), abacus.bit(c, row - 1));  // a column moves a gap
        Abacus::flip(shape.data(), abacus.bit(c, row - 1 - part));
    };
    auto fill = [&](auto& self, int place, int row, int largest, int left) -> void {
        pulse.tick();
        if (!left) {
            if (found.size() < used + words) found.resize(2 * (used + words));
            copy_words(shape.data(), words, &found[used]);
            used += words;
            return;
        }
        int room = space.max_rows ? space.max_rows - row + 1 : left;
        for (int part = std::min(largest, left); i64(part) * room >= left; --part) {
            toggle(place, row, part);
            self(self, place, row + 1, part, left - part);
            toggle(place, row, part);
        }
        if (place + 1 < abacus.level) self(self, place + 1, 1, left, left);
    };
    fill(fill, 0, 1, abacus.size, abacus.size);
    found.resize(used);
    return found;
}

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
        if (!space.admits(abacus, nodes[epsilon + t])) return false;
        Abacus::flip_node(shape, nodes[epsilon + t].bit);
    }
    return space.dominates(abacus, shape);
}

inline KeyTable vertices_of_size(const Space& space, const Abacus& abacus, Pulse& pulse) {
    KeyTable layer = only_vacuum(abacus);
    Residues residues;
    Shape shape(abacus.words());
    for (int size = 0; size < abacus.size; ++size) {
        KeyTable next(abacus.words());
        next.reserve(layer.size());
        for (u32 id = 0; id < layer.size(); ++id)
            residues(space, abacus, layer[id], 0, [&](i64, Nodes& nodes) {
                pulse.tick(abacus.words());
                copy_words(layer[id], shape.size(), shape.data());
                if (lower(space, abacus, shape.data(), nodes, 1)) next.intern(shape.data());
            });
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
                if (node.sign < 0 || !space_.admits(abacus_, node)) continue;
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

// The a-value times the level, which is an integer.
class ScaledAValue {
    const Space& space_;
    Abacus abacus_;
    Parts parts_, heights_;

  public:
    ScaledAValue(const Space& space, const Abacus& abacus) : space_(space), abacus_(abacus) {}
    i64 operator()(const u32* shape) {
        const int d = abacus_.level;
        parts_.clear();
        abacus_.decode(shape, parts_);
        const int width = *std::max_element(parts_.begin(), parts_.end());
        heights_.assign(size_t(d) * width, 0);
        int c = 0;
        for (int part : parts_) {
            for (int b = 0; b < part; ++b) ++heights_[c * width + b];
            c += !part;
        }
        i64 value = 0;
        for (int b = 0; b < width; ++b) {
            i64 height = 0;
            for (int t = 0; t < d; ++t) height += heights_[t * width + b];
            value += d * (height * (height - 1) / 2);
        }
        int row = c = 0;
        for (int part : parts_) {
            for (int t = 0; t < d && part; ++t) {
                if (t == c) continue;
                i64 gap = d * (space_.charge[c] - space_.charge[t]) - (c - t) * space_.e;
                for (int b = 0; b < part; ++b)
                    value -= std::min<i64>(0, d * (part - b + heights_[t * width + b] - row - 1) + gap);
            }
            if (part) ++row;
            else ++c, row = 0;
        }
        return value;
    }
};

// A stable radix sort, since a-values are many and lie close together.
inline void sort_by_first(std::vector<std::pair<i64, size_t>>& items, Pulse& pulse) {
    constexpr int BITS = 11;
    const auto [least, most] = std::minmax_element(items.begin(), items.end());
    const i64 base = items.empty() ? 0 : least->first, range = items.empty() ? 0 : most->first - base;
    std::vector<std::pair<i64, size_t>> next(items.size());
    for (int shift = 0; range >> shift; shift += BITS, items.swap(next)) {
        auto digit = [&](const auto& item) { return (item.first - base) >> shift & ((1 << BITS) - 1); };
        std::vector<size_t> starts((1 << BITS) + 1);
        for (const auto& item : items) ++starts[digit(item) + 1];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (const auto& item : items) next[starts[digit(item)]++] = item;
        pulse.tick(items.size());
    }
}

// Sort so that each canonical vector starts at its own label: by a-value if the components
// interleave, then lexicographically in the direction of the node order.
inline KeyTable sorted(const Space& space, const Abacus& abacus, const Shape& shapes, bool decreasing,
                       Pulse& pulse) {
    const size_t words = abacus.words(), span = abacus.span();
    std::vector<std::pair<i64, size_t>> order;  // a-value and place
    order.reserve(shapes.size() / words);
    ScaledAValue a_value(space, abacus);
    for (size_t at = 0; at < shapes.size(); at += words) {
        pulse.tick(words);
        order.emplace_back(space.component_first ? 0 : a_value(&shapes[at]), at);
    }
    auto is_before = [&](const auto& x, const auto& y) {
        pulse.tick();
        if (x.first != y.first) return x < y;
        for (int place = 0; place < abacus.level; ++place) {
            const u32* a = &shapes[x.second + space.component(place) * span];
            const u32* b = &shapes[y.second + space.component(place) * span];
            for (size_t t = 0; t < span; ++t) {
                const size_t w = space.content_sign < 0 ? span - 1 - t : t;
                if (a[w] == b[w]) continue;
                if (space.content_sign < 0) return a[w] > b[w];
                return bool(b[w] >> __builtin_ctz(a[w] ^ b[w]) & 1);
            }
        }
        return false;
    };
    if (!decreasing) std::sort(order.begin(), order.end(), is_before);
    else if (!space.component_first) sort_by_first(order, pulse);
    KeyTable result(words);
    result.reserve(order.size());
    for (auto [value, at] : order) {
        pulse.tick();
        result.intern(&shapes[at]);
    }
    return result;
}

}  // namespace ak
