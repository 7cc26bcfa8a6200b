// The Gram matrix of a form modulo p, starting from a summand. Nothing here is random.
//
// An entry G is a sum of products of p-adic numbers, and G / p modulo 1 is the sum of their
// fractional parts. With one factor as an integer in pieces of 32 bits, and the other as a binary
// fraction, that is a product of matrices of words. It must come out close to a multiple of 1 / p.
#pragma once
#include <cmath>

#include "forms/integral.hpp"
#include "forms/summand.hpp"

namespace ak {

class LocalForms {
  public:
    virtual ~LocalForms() = default;
    virtual void follow(const Form& form, const Team& team) = 0;
    // Threads may call this at once for forms with the summand last followed.
    virtual Gram gram(const Form& form, Piece piece, const Team& team) = 0;
};

template <int L, bool BINARY>
class LocalFormsWith : public LocalForms {
    using Ring = Padics<L, BINARY>;
    static constexpr int PIECE_BITS = 32;
    const Diagrams& diagrams_;
    const Ring ring_;
    Summand<Ring> summand_;

    // Returns the number of outer products, each of which is off by less than 2^-32.
    size_t add(Slice<Ring>& slice, Batch<u64>& batch, Pulse& pulse) const {
        size_t count = 0;
        for (size_t b = 0; b < slice.depth; ++b) {
            int least[2] = {Ring::zero().exponent, Ring::zero().exponent};
            for (Side side : {ROWS, COLUMNS})
                for (size_t at = b; at < slice.values[side].size(); at += slice.depth)
                    least[side] = std::min(
                        least[side], (slice.values[side][at] = ring_.tidy(slice.values[side][at])).exponent);
            const int digits = 1 - least[ROWS] - least[COLUMNS];
            if (digits <= 0) continue;
            const int pieces = int(digits * std::log2(double(ring_.p)) / PIECE_BITS) + 1;
            if (digits > ring_.digits || PIECE_BITS * (pieces + 1) > 64 * L) throw LostPrecision();
            batch.reserve(pieces, pulse);
            count += pieces;
            for (Side side : {ROWS, COLUMNS})
                for (size_t t = 0; t < slice.numbers[side].size(); ++t) {
                    const auto& x = slice.values[side][t * slice.depth + b];
                    if (x.exponent >= least[side] + digits) continue;
                    const auto bits = side == ROWS ? ring_.lowest_digits(x, -least[ROWS], digits)
                                                   : ring_.fraction(x, least[ROWS] - 1);
                    u64* to = batch.at(side, slice.numbers[side][t]);
                    for (int k = 0; k < pieces; ++k)
                        to[k] = side == ROWS ? u32(bits.window(PIECE_BITS * k))
                                             : bits.window(64 * (L - 1) - PIECE_BITS * k);
                }
        }
        return count;
    }

  public:
    LocalFormsWith(const Diagrams& diagrams, u64 p)
        : diagrams_(diagrams), ring_(p, diagrams.nodes()), summand_(ring_, diagrams) {}

    void follow(const Form& form, const Team& team) override { summand_.follow(form.word, form.cut, team); }
    Gram gram(const Form& form, Piece piece, const Team& team) override {
        const Shape top = diagrams_.abacus.with_size(size_of(form.word)).encode(form.shape);
        const Chains start(summand_.chains.begin(), summand_.chains.begin() + form.cut + 1);
        const Chains chains = diagrams_.ending_at(start, form.word, top, team.pulse);
        Contraction<Ring> contraction(summand_, form.cut, chains, form.degree, piece, team);
        require(contraction.rows() == form.rows && contraction.all_columns() == form.columns,
                "the summand is the projective of its label");
        Sums sums(contraction.rows(), contraction.columns());
        std::vector<Batch<u64>> batches(team.threads, Batch<u64>(sums));
        std::atomic<u64> count{0};
        contraction.run([&](Slice<Ring>& slice, unsigned thread, Pulse& pulse) {
            count += add(slice, batches[thread], pulse);
        });
        team.for_each(batches.size(), [&](size_t t, unsigned, Pulse& pulse) { batches[t].flush(pulse); });
        const u128 error = (u128(count) << PIECE_BITS) * ring_.p;
        require(error >> 63 == 0, "rounding cannot change a residue");
        for (u64& entry : sums.entries) {
            const u128 scaled = u128(entry) * ring_.p + error;
            require(u64(scaled) <= error, "a form is integral");
            entry = u64(scaled >> 64) % ring_.p;
        }
        return {sums.rows, sums.columns, std::move(sums.entries), sums.products, sums.nanoseconds};
    }
};

// Lengths in words to try, from `attempt` = 0 on.
inline std::unique_ptr<LocalForms> local_forms(const Diagrams& diagrams, u64 p, int attempt) {
    auto make = [&](auto length) -> std::unique_ptr<LocalForms> {
        constexpr int L = decltype(length)::value;
        if (p == 2) return std::make_unique<LocalFormsWith<L, true>>(diagrams, p);
        return std::make_unique<LocalFormsWith<L, false>>(diagrams, p);
    };
    if (attempt == 0) return make(std::integral_constant<int, 2>());
    if (attempt == 1) return make(std::integral_constant<int, 4>());
    throw std::overflow_error("a form needs more p-adic digits than the kernel has");
}

}  // namespace ak
