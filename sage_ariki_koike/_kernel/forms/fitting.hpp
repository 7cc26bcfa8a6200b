// Linear algebra over the p-adic integers: inverses, and Fitting's decomposition.
#pragma once
#include <numeric>

#include "forms/dense.hpp"
#include "forms/padic.hpp"

namespace ak {

// Scale a row so that it has a 1 in a column, and clear the rest of that column.
template <class Ring>
void pivot_on(const Ring& ring, Dense<Ring>& a, size_t row, size_t column, Pulse& pulse) {
    const auto inverse = ring.inverse(a[row][column]);
    for (size_t c = 0; c < a.columns; ++c) a[row][c] = ring.multiply(a[row][c], inverse);
    a[row][column] = ring.integer(1);
    for (size_t r = 0; r < a.rows; ++r) {
        if (r == row || Ring::is_zero(a[r][column])) continue;
        add_multiple(ring, a[r], ring.negate(a[r][column]), a[row], a.columns);
        for (size_t c = 0; c < a.columns; ++c) a[r][c] = ring.tidy(a[r][c]);
        a[r][column] = Ring::zero();
    }
    pulse.tick(a.entries.size());
}

// Each pivot is the largest entry left, which loses the fewest digits.
template <class Ring>
Dense<Ring> inverted(const Ring& ring, const Dense<Ring>& a, Pulse& pulse) {
    const size_t n = a.rows;
    Dense<Ring> both(n, 2 * n), result(n, n);
    for (size_t r = 0; r < n; ++r) std::copy_n(a[r], n, both[r]), both[r][n + r] = ring.integer(1);
    std::vector<u32> columns(n, NONE);  // of the pivot of each row
    for (size_t done = 0; done < n; ++done) {
        size_t row = NONE, column = 0;
        for (size_t r = 0; r < n; ++r)
            for (size_t c = 0; c < n && columns[r] == NONE; ++c)
                if (!Ring::is_negligible(both[r][c])
                    && (row == NONE || both[r][c].exponent < both[row][column].exponent))
                    row = r, column = c;
        if (row == NONE) throw LostPrecision();
        pivot_on(ring, both, row, column, pulse);
        columns[row] = u32(column);
    }
    for (size_t r = 0; r < n; ++r) std::copy_n(both[r] + n, n, result[columns[r]]);
    return result;
}

// Reduce by all pivots that are units and join a row and a column which `matches` allows.
template <class Ring, class Matches>
void reduce_by_units(const Ring& ring, Dense<Ring>& a, Matches matches, std::vector<u32>& rows,
                     std::vector<u32>& columns, Pulse& pulse) {
    for (u32 r = 0; r < a.rows; ++r)
        for (u32 c = 0; c < a.columns; ++c)
            if (matches(r, c) && ring.residue(a[r][c])) {
                pivot_on(ring, a, r, c, pulse);
                rows.push_back(r);
                columns.push_back(c);
                break;
            }
}

// An endomorphism of degree 0 of a graded lattice, acting on rows, is invertible on one summand
// and nilpotent modulo p on another. This describes the second.
template <class Ring>
struct Fitting {
    std::vector<u32> kept;   // the basis vectors whose projections are a basis of it
    Dense<Ring> projection;  // to coordinates in that basis
    Dense<Ring> inclusion;   // of that basis

    Fitting(const Ring& ring, Dense<Ring> power, const std::vector<int>& degrees, Pulse& pulse) {
        const size_t n = power.rows;
        std::vector<u32> rows, columns;
        Dense<Ring> echelon;
        int precision = 0;
        // Once the rank modulo p is stable, each squaring doubles the digits of the nilpotent part
        // that vanish. What the pivots leave has the same elementary divisors as that part.
        for (size_t exponent = 1;; exponent *= 2, power = times(ring, power, power, pulse)) {
            if (exponent < n) continue;
            rows.clear();
            columns.clear();
            reduce_by_units(
                ring, echelon = power, [&](u32 r, u32 c) { return degrees[r] == degrees[c]; }, rows, columns,
                pulse);
            bool vanishes = true;
            precision = ring.digits;
            for (u32 r = 0; r < n; ++r)
                for (u32 c = 0; c < n && !std::count(rows.begin(), rows.end(), r); ++c) {
                    vanishes &= echelon[r][c].exponent >= std::min(ring.digits, echelon[r][c].precision);
                    precision = std::min(precision, echelon[r][c].exponent);
                }
            if (vanishes) break;
            require(exponent <= 2 * n * ring.digits, "Fitting's lemma");
        }
        for (u32 c = 0; c < n; ++c)
            if (!std::count(columns.begin(), columns.end(), c)) kept.push_back(c);
        const Dense<Ring> identity = Dense<Ring>::identity(ring, n);
        projection = identity.with_columns(kept);
        inclusion = identity.with_rows(kept);
        if (rows.empty()) return;
        Dense<Ring> image = echelon.with_rows(rows), onto = power.with_columns(columns);
        for (Dense<Ring>* known : {&image, &onto})
            for (auto& x : known->entries) x = ring.add(x, {{}, precision, precision});
        const Dense<Ring> on_image = inverted(ring, times(ring, image, onto, pulse), pulse);
        const Dense<Ring> lost =
            times(ring, times(ring, onto.with_rows(kept), on_image, pulse), image, pulse);
        for (size_t a = 0; a < kept.size(); ++a) {
            add_multiple(ring, inclusion[a], ring.integer(-1), lost[a], n);
            for (size_t j = 0; j < columns.size(); ++j)
                projection[columns[j]][a] = ring.negate(image[j][kept[a]]);
        }
    }
};

}  // namespace ak
