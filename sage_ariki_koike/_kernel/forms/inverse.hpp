// Inverses of p-adic matrices. Nearly all their work is in products of blocks.
#pragma once
#include <numeric>

#include "forms/padic_product.hpp"
#include "forms/rank.hpp"

namespace ak {

// Each leading minor of the matrix on these rows and columns is a unit.
struct Pivots {
    std::vector<u32> rows, columns;
};

// Of an integral matrix modulo p, where only the entries with counts(row, column) are not taken as zero.
template <class Ring, class Counts>
Pivots unit_pivots(const Ring& ring, const Dense<Ring>& a, Counts counts, const Team& team) {
    std::vector<u64> residues = filled_watched<u64>(a.entries.size());
    for (u32 r = 0; r < a.rows; ++r) {
        for (u32 c = 0; c < a.columns; ++c)
            if (counts(r, c)) residues[r * a.columns + c] = ring.residue(a[r][c]);
        team.pulse.tick(a.columns);
    }
    Pivots pivots;
    for (const Pivot& pivot : pivots_mod(residues.data(), a.rows, a.columns, ring.p, team)) {
        pivots.rows.push_back(u32(pivot.row));
        pivots.columns.push_back(u32(pivot.column));
    }
    return pivots;
}

// The numbers below n that are not in a list.
inline std::vector<u32> complement(size_t n, const std::vector<u32>& list) {
    std::vector<u8> is_listed(n);
    for (u32 t : list) is_listed[t] = true;
    std::vector<u32> others;
    for (u32 t = 0; t < n; ++t)
        if (!is_listed[t]) others.push_back(t);
    return others;
}

// Of a tidy matrix with blocks A, B; C, D, by the Schur complement D - C A^-1 B. No leading minor may vanish.
// If all are units, an integral matrix loses no digit.
template <class Ring>
Dense<Ring> inverted_in_order(const Ring& ring, const Dense<Ring>& a, Pulse& pulse) {
    const size_t n = a.rows, upper = n / 2, lower = n - upper;
    Dense<Ring> result(n, n);
    if (n == 1) result[0][0] = ring.inverse(a[0][0]);
    if (n <= 1) return result;
    const Dense<Ring> corner = inverted_in_order(ring, a.block(0, 0, upper, upper), pulse);
    const Dense<Ring> b = a.block(0, upper, upper, lower), c = a.block(upper, 0, lower, upper);
    const Dense<Ring> right = negated(ring, times(ring, corner, b, pulse));
    const Dense<Ring> left = negated(ring, times(ring, c, corner, pulse));
    const Dense<Ring> schur = plus(ring, a.block(upper, upper, lower, lower), times(ring, left, b, pulse));
    const Dense<Ring> lower_right = inverted_in_order(ring, schur, pulse);
    const Dense<Ring> lower_left = times(ring, lower_right, left, pulse);
    result.set_block(0, 0, plus(ring, corner, times(ring, right, lower_left, pulse)));
    result.set_block(0, upper, times(ring, right, lower_right, pulse));
    result.set_block(upper, 0, lower_left);
    result.set_block(upper, upper, lower_right);
    return result;
}

// Of a tidy integral matrix that is invertible modulo p.
template <class Ring>
Dense<Ring> inverted(const Ring& ring, const Dense<Ring>& a, const Team& team) {
    const Pivots pivots = unit_pivots(ring, a, [](u32, u32) { return true; }, team);
    require(pivots.rows.size() == a.rows, "a determinant is a unit");
    const Dense<Ring> shuffled = inverted_in_order(ring, a.with_columns(pivots.columns), team.pulse);
    Dense<Ring> result(a.rows, a.rows);
    for (size_t t = 0; t < a.rows; ++t) std::copy_n(shuffled[t], a.rows, result[pivots.columns[t]]);
    return result;
}

}  // namespace ak
