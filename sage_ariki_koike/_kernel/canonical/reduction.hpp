// The two ways to finish a canonical vector from others of its block. Each can pause to ask
// for one that is missing, so the engine needs no recursion.
#pragma once
#include "canonical/accumulator.hpp"
#include "canonical/block.hpp"

// Coefficients are tried in the first type and redone in the second if they overflow it.
#ifndef AK_SMALL
#define AK_SMALL u16
#endif
#ifndef AK_LARGE
#define AK_LARGE u32
#endif

namespace ak {

// G(la) = step(G(la')) - sum of bar-invariant multiples of other G(mu).
class Descent {
    Accumulator<AK_SMALL> small_;
    Accumulator<AK_LARGE> large_;
    bool is_large_ = false;
    std::vector<u32> suspects_;  // the rows with an exponent <= 0
    int j_ = 0;
    size_t next_ = 0;

    template <class T>
    bool apply(Accumulator<T>& sum, const Column& source, const Moves& table) {
        if (source.coefficient_bits > sum.LIMIT && !source.is_within(sum.LIMIT)) return false;
        sum.open(table.target_rows, table.least, source.top_degree + table.most);
        typename Accumulator<T>::Adder adder(sum);
        const Moves::Range* ranges = table.ranges.data();
        const Moves::Move* moves = table.moves.data();
        int lowest = 0, highest = 0;
        suspects_.clear();
        source.for_each([&](const Entry& entry) {
            const Moves::Range range = ranges[entry.row];
            highest = std::max(highest, entry.highest() + range.most);
            adder.add(entry, moves + range.begin, moves + range.end);
            if (entry.lowest + range.least > 0) return;
            lowest = std::min(lowest, entry.lowest + range.least);
            for (u32 m = range.begin; m < range.end; ++m)
                if (entry.lowest + moves[m].shift <= 0) suspects_.push_back(moves[m].row);
        });
        j_ = -lowest;
        sum.narrow(adder, highest);
        if (adder.in_range()) return true;
        sum.discard();
        return false;
    }
    template <class T>
    u32 reduce(Accumulator<T>& sum, Block& block, u32 label, Pulse& pulse) {
        for (; j_ >= 0; --j_, next_ = 0) {
            require(sum.coefficient(label, -j_) == u32(j_ == 0), "unitriangularity");
            for (; next_ < suspects_.size(); ++next_) {
                u32 row = suspects_[next_], factor = sum.coefficient(row, -j_);
                if (!factor || row == label) continue;
                const Column* column = block.column(row, pulse);
                if (!column) return row;
                sum.subtract(*column, factor, j_);
                pulse.tick(column->entries);
            }
        }
        return NONE;
    }

  public:
    // Apply the step to G(la'), whose rows the table must have.
    void start(const Column& source, const Moves& table, u32 label) {
        require(label < table.target_rows, "unitriangularity");
        next_ = 0;
        is_large_ = !apply(small_, source, table);
        if (is_large_ && !apply(large_, source, table)) overflow();
    }
    // Go on subtracting. Returns the row of a missing G(mu), or NONE when done.
    u32 resume(Block& block, u32 label, Pulse& pulse) {
        return is_large_ ? reduce(large_, block, label, pulse) : reduce(small_, block, label, pulse);
    }
    ColumnPtr finish(ColumnWriter& writer) { return is_large_ ? large_.drain(writer) : small_.drain(writer); }
};

// Where no step leads, bar(la) - la = sum (p_mu - bar(p_mu)) G(mu) with p_mu in qZ[q],
// and G(la) = la + sum p_mu G(mu). The negative degrees of bar(la) determine the p_mu.
class BarExpansion {
    using Dense = std::vector<std::vector<i64>>;
    Dense negative_;  // [j][row] is the coefficient of q^-j
    Dense result_;    // [row][degree]
    u32 next_ = 0;

    static i64& cell(Dense& table, size_t a, size_t b) {
        if (table.size() <= a) table.resize(a + 1);
        if (table[a].size() <= b) table[a].resize(b + 1);
        return table[a][b];
    }

  public:
    void add_bar_term(u32 row, int exponent, i64 coefficient) {
        if (exponent < 0) cell(negative_, -exponent, row) = coefficient;
    }
    u32 resume(Block& block, u32 label, Pulse& pulse) {
        for (; negative_.size() > 1; negative_.pop_back(), next_ = 0) {
            const u32 j = u32(negative_.size() - 1);
            for (; next_ < negative_[j].size(); ++next_) {
                const i64 factor = multiply_add(0, -1, negative_[j][next_]);
                if (!factor) continue;
                require(next_ != label, "unitriangularity");
                const Column* column = block.column(next_, pulse);
                if (!column) return next_;
                column->for_each([&](const Entry& entry) {
                    for (u32 t = 0, degree = u32(entry.lowest); t < entry.length; ++t, degree += 2) {
                        i64& high = cell(result_, entry.row, degree + j);
                        high = multiply_add(high, factor, entry[t]);
                        if (degree >= j) continue;
                        i64& low = cell(negative_, j - degree, entry.row);
                        low = multiply_add(low, factor, entry[t]);
                    }
                });
                pulse.tick(column->entries);
            }
        }
        cell(result_, label, 0) = 1;
        return NONE;
    }
    ColumnPtr finish(ColumnWriter& writer) const {
        std::vector<u64> c;
        int lowest = 0;
        for (u32 row = 0; row < result_.size(); ++row)
            if (compress(result_[row], lowest, c)) writer.append(row, lowest, c.data(), u32(c.size()));
        return writer.finish();
    }
};

}  // namespace ak
