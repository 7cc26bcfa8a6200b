// Uglov's straightening of q-wedges. The rules are in docs/conventions.md.
#pragma once
#include <map>

#include "common/space.hpp"

namespace ak {

constexpr const char* TOO_LARGE_TO_STRAIGHTEN =
    "this needs a wedge that is too long to straighten; use a smaller size or level, or a "
    "Kleshchev convention, which needs no straightening";

// A Laurent polynomial sum_t c[t] q^(lowest + 2t), borrowed from its owner.
struct LaurentView {
    int lowest;
    u32 length;
    const i64* c;
};

struct Laurent {
    int lowest = 0;
    std::vector<i64> c;

    LaurentView view() const { return {lowest, u32(c.size()), c.data()}; }
    void add_product(LaurentView a, LaurentView b) {
        const int low = a.lowest + b.lowest;
        if (c.empty()) lowest = low;
        require((low - lowest) % 2 == 0, "straightening keeps parity");
        if (low < lowest) {
            c.insert(c.begin(), (lowest - low) / 2, 0);
            lowest = low;
        }
        const size_t start = (low - lowest) / 2;
        if (c.size() < start + a.length + b.length - 1) c.resize(start + a.length + b.length - 1);
        for (u32 s = 0; s < a.length; ++s)
            for (u32 t = 0; t < b.length; ++t)
                c[start + s + t] = multiply_add(c[start + s + t], a.c[s], b.c[t]);
    }
    LaurentView trimmed() const {
        size_t first = 0, end = c.size();
        while (end && !c[end - 1]) --end;
        while (first < end && !c[first]) ++first;
        return {lowest + 2 * int(first), u32(end - first), c.data() + first};
    }
};

// A combination of ordered wedges. A wedge is the bit set of its indices.
struct WedgeVector {
    KeyTable wedges;
    std::vector<Laurent> coefficients;

    explicit WedgeVector(size_t words) : wedges(words) {}
    Laurent& operator[](const Shape& wedge) {
        u32 id = wedges.intern(wedge.data());
        if (id == coefficients.size()) coefficients.emplace_back();
        return coefficients[id];
    }
};

class Straightener {
    struct Term {
        int lowest;
        u32 length;
        size_t coefficients;
    };
    static constexpr int MAX_DEPTH = 1000;  // about half a megabyte of stack
    const int e_, period_, words_;
    std::map<std::pair<int, int>, std::vector<std::pair<int, Laurent>>> rules_;
    // For each wedge and index met, the straightened product as a range of terms.
    KeyTable questions_;
    std::vector<std::pair<size_t, size_t>> answers_;
    std::vector<Term> terms_;
    std::vector<u32> term_wedges_;
    std::vector<i64> coefficients_;

    // u_k1 ^ u_k2 for k1 < k2, as the coefficients of u_(k2 - t) ^ u_(k1 + t).
    const std::vector<std::pair<int, Laurent>>& rule(int k1, int k2) {
        auto [known, fresh] = rules_.try_emplace({k1 % period_, k2 - k1});
        auto& terms = known->second;
        if (!fresh) return terms;
        const int N = period_;
        const int gamma = int(floor_mod(k2 % e_ - k1 % e_, N));
        const int delta = int(floor_mod(k2 - k2 % e_ - (k1 - k1 % e_), N));
        auto series = [&](int start, int m, auto coefficient) {
            for (int t = start + N * m; 2 * t < k2 - k1; t += N) terms.emplace_back(t, coefficient(m++));
        };
        auto bracket = [](int j) {  // (q - 1/q) (q^j - q^(j-2) + ...)
            Laurent p{-j - 1, std::vector<i64>(j + 2)};
            for (int t = 0; t <= j + 1; ++t) p.c[j + 1 - t] = (t % 2 ? -1 : 1) * (t && t <= j ? 2 : 1);
            return p;
        };
        if (!gamma && !delta) {
            terms.emplace_back(0, Laurent{0, {-1}});
        } else if (!delta) {
            terms.emplace_back(0, Laurent{-1, {-1}});
            series(gamma, 0, [](int m) { return Laurent{-2 * m - 2, {1, -1}}; });
            series(0, 1, [](int m) { return Laurent{-2 * m - 1, {-1, 1}}; });
        } else if (!gamma) {
            terms.emplace_back(0, Laurent{1, {1}});
            series(delta, 0, [](int m) { return Laurent{2 * m, {-1, 1}}; });
            series(0, 1, [](int m) { return Laurent{2 * m - 1, {-1, 1}}; });
        } else {
            terms.emplace_back(0, Laurent{0, {1}});
            for (int start : {gamma, delta}) series(start, 0, [&](int m) { return bracket(2 * m); });
            for (int start : {gamma + delta - N, 0})
                series(start, 1, [&](int m) { return bracket(2 * m - 1); });
        }
        return terms;
    }
    int least(const u32* wedge) const {
        for (int w = 0; w < words_; ++w)
            if (wedge[w]) return 32 * w + __builtin_ctz(wedge[w]);
        return 32 * words_;
    }
    // Word w of the wedge whose indices are raised by `by`, which may be negative.
    u32 shifted(const u32* wedge, int w, int by) const {
        int from = 32 * w - by, word = from >> 5;
        auto at = [&](int v) { return u64(0 <= v && v < words_ ? wedge[v] : 0); };
        return u32((at(word) | at(word + 1) << 32) >> (from & 31));
    }

    // Straighten a question: a wedge with all indices at most k, then k in the last word.
    u32 answer(const Shape& question, int depth, Pulse& pulse) {
        u32 id = questions_.find(question.data());
        if (id != NONE) return id;
        if (depth > MAX_DEPTH) throw std::invalid_argument(TOO_LARGE_TO_STRAIGHTEN);
        const int k = int(question[words_]), last = least(question.data());
        Shape prefix(question.begin(), question.end() - 1);
        Abacus::flip(prefix.data(), last);
        WedgeVector sum(words_);
        for (const auto& [t, coefficient] : rule(last, k)) {
            WedgeVector front(words_);
            append(prefix.data(), k - t, coefficient.view(), front, depth + 1, pulse);
            append(front, last + t, sum, depth + 1, pulse);
        }
        const size_t begin = terms_.size();
        for (u32 w = 0; w < sum.wedges.size(); ++w) {
            LaurentView p = sum.coefficients[w].trimmed();
            if (!p.length) continue;
            terms_.push_back({p.lowest, p.length, coefficients_.size()});
            coefficients_.insert(coefficients_.end(), p.c, p.c + p.length);
            term_wedges_.insert(term_wedges_.end(), sum.wedges[w], sum.wedges[w] + words_);
        }
        answers_.emplace_back(begin, terms_.size());
        return questions_.intern(question.data());
    }
    // sum += factor * (wedge ^ u_k)
    void append(const u32* wedge, int k, LaurentView factor, WedgeVector& sum, int depth, Pulse& pulse) {
        static constexpr i64 ONE = 1;
        pulse.tick(words_);
        const int last = least(wedge);
        if (last == k) return;
        Shape image(wedge, wedge + words_);
        if (last > k) {
            Abacus::flip(image.data(), k);
            return sum[image].add_product(factor, {0, 1, &ONE});
        }
        // Indices above k stay as they are, and the rules have period N.
        const int origin = last - last % period_;
        Shape upper = image, question(words_ + 1, u32(k - origin));
        std::fill_n(upper.begin(), k >> 5, 0);
        upper[k >> 5] &= ~u32(1) << (k & 31);
        for (int w = 0; w < words_; ++w) image[w] ^= upper[w];
        for (int w = 0; w < words_; ++w) question[w] = shifted(image.data(), w, -origin);
        const u32 id = answer(question, depth, pulse);
        const auto [begin, end] = answers_[id];
        for (size_t t = begin; t < end; ++t) {
            for (int w = 0; w < words_; ++w)
                image[w] = upper[w] | shifted(&term_wedges_[t * words_], w, origin);
            const Term& term = terms_[t];
            sum[image].add_product(factor, {term.lowest, term.length, &coefficients_[term.coefficients]});
        }
        pulse.tick(end - begin);
    }
    void append(const WedgeVector& vector, int k, WedgeVector& sum, int depth, Pulse& pulse) {
        for (u32 w = 0; w < vector.wedges.size(); ++w) {
            LaurentView factor = vector.coefficients[w].trimmed();
            if (factor.length) append(vector.wedges[w], k, factor, sum, depth, pulse);
        }
    }

  public:
    Straightener(int e, int level, int words)
        : e_(e), period_(e * level), words_(words), questions_(words + 1) {}

    // The wedge of the given indices, in the given order, straightened.
    WedgeVector straighten(const std::vector<int>& indices, Pulse& pulse) {
        WedgeVector vector(words_);
        vector[Shape(words_, 0)] = Laurent{0, {1}};
        for (int k : indices) {
            WedgeVector next(words_);
            append(vector, k, next, 0, pulse);
            vector = std::move(next);
        }
        return vector;
    }
};

}  // namespace ak
