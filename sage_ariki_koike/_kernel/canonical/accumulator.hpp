// A dense vector of polynomials with non-negative coefficients, where one column is built.
#pragma once
#include <limits>

#include "common/column.hpp"

#if defined(__SSE2__) && !defined(AK_PORTABLE)
#include <emmintrin.h>
#define AK_SSE2
#endif

namespace ak {

// The top bit of T is a guard. Operands stay below it, so a sum that is too large or a
// difference that is negative sets it before anything can wrap.
template <class T>
class Accumulator {
    // The low bit of each byte, and the factor that gathers these in the top byte.
    static constexpr u64 LOW_BITS = 0x0101010101010101ull, GATHER = 0x0102040810204080ull;
    std::vector<T> cells_;
    std::vector<u8> parities_;  // per row: bit 0 for even exponents, bit 1 for odd ones
    size_t stride_ = 0;
    u32 rows_ = 0;
    int base_ = 0, top_ = 0;  // base_ is even

#ifdef AK_SSE2
    static constexpr size_t MASK_CELLS = 64;   // a bit for each fits a word
    static constexpr int HIGH_BYTES = 0xAAAA;  // in a mask of bytes
    static constexpr bool VECTOR = sizeof(T) == 2;
    static __m128i load(const void* at) { return _mm_loadu_si128(static_cast<const __m128i*>(at)); }
    static void store(void* at, __m128i value) { _mm_storeu_si128(static_cast<__m128i*>(at), value); }
    static __m128i widen(const u8* bytes, u32 count) {
        u64 eight;
        std::memcpy(&eight, bytes, 8);
        eight &= ~u64(0) >> (64 - 8 * std::min(count, 8u));
        return _mm_unpacklo_epi8(_mm_set_epi64x(0, i64(eight)), _mm_setzero_si128());
    }
    // Move a row of at most 64 cells to the writer, without a branch on its values.
    bool drain_vector(T* cells, u32 row, int lowest, ColumnWriter& writer) const {
        const __m128i zero = _mm_setzero_si128();
        __m128i all = zero;
        u64 filled = 0;
        for (size_t t = 0; t + 8 < stride_; t += 8) {
            __m128i eight = load(cells + t);
            all = _mm_or_si128(all, eight);
            filled |= u64(_mm_movemask_epi8(_mm_packs_epi16(_mm_cmpgt_epi16(eight, zero), zero))) << t;
        }
        if (!filled) return true;
        if (_mm_movemask_epi8(_mm_cmpgt_epi16(all, _mm_set1_epi16(255)))) return false;
        u32 first = __builtin_ctzll(filled), length = 64 - __builtin_clzll(filled) - first;
        if (!writer.is_narrow(row, lowest + 2 * first)) return false;
        bool wide;
        u8* out = writer.open(row, lowest + 2 * first, length, 255, wide);
        for (u32 t = 0; t < length; t += 8) {
            store(out + t, _mm_packus_epi16(load(cells + first + t), zero));
            store(cells + first + t, zero);
        }
        return true;
    }
#endif
    void drain_row(u32 row, ColumnWriter& writer) {
        require(parities_[row] != 3, "an entry has exponents of one parity");
        T* cells = &cells_[row * stride_];
        int lowest = base_ + (parities_[row] >> 1);
        parities_[row] = 0;
#ifdef AK_SSE2
        if (VECTOR && stride_ <= MASK_CELLS + 8 && drain_vector(cells, row, lowest, writer)) return;
#endif
        size_t first = 0, end = stride_;
        while (end && !cells[end - 1]) --end;
        if (!end) return;
        while (!cells[first]) ++first;
        writer.append(row, lowest + 2 * int(first), cells + first, u32(end - first));
        std::fill(cells + first, cells + end, 0);
    }

  public:
    static constexpr u64 LIMIT = std::numeric_limits<T>::max() >> 1;

    // Adds to an accumulator. It is a local value so that its fields stay in registers.
    class Adder {
        T* cells_;
        u8* parities_;
        size_t stride_;
        int base_;
        u64 guard_ = 0;
#ifdef AK_SSE2
        __m128i guards_ = _mm_setzero_si128();
#endif

      public:
        explicit Adder(Accumulator& to)
            : cells_(to.cells_.data()),
              parities_(to.parities_.data()),
              stride_(to.stride_),
              base_(to.base_) {}

        // Add the entry times q^shift, or subtract `factor` times that.
        template <bool SUBTRACT>
        void apply(u32 row, const Entry& entry, int shift, u32 factor = 1) {
            u32 offset = u32(entry.lowest + shift - base_);
            parities_[row] |= u8(1 + (offset & 1));
            T* cells = cells_ + row * stride_ + (offset >> 1);
#ifdef AK_SSE2
            if (VECTOR && __builtin_expect(!entry.wide, 1)) {
                u32 t = 0;
                do {
                    __m128i terms = widen(entry.data + t, entry.length - t), sum = load(cells + t);
                    if (SUBTRACT)
                        sum = _mm_sub_epi16(sum, _mm_mullo_epi16(terms, _mm_set1_epi16(short(factor))));
                    else sum = _mm_add_epi16(sum, terms);
                    store(cells + t, sum);
                    guards_ = _mm_or_si128(guards_, sum);
                } while ((t += 8) < entry.length);
                return;
            }
#endif
            for (u32 t = 0; t < entry.length; ++t) {
                u64 sum = SUBTRACT ? cells[t] - u64(factor) * entry[t] : cells[t] + u64(entry[t]);
                cells[t] = T(sum);
                guard_ |= sum;
            }
        }
        bool in_range() const {
#ifdef AK_SSE2
            if (_mm_movemask_epi8(guards_) & HIGH_BYTES) return false;
#endif
            return guard_ <= LIMIT;
        }
    };

    // Make room for these rows and exponents. All cells are zero before and after.
    void open(u32 rows, int lowest, int highest) {
        rows_ = rows;
        base_ = lowest & ~1;
        top_ = highest;
        stride_ = size_t((highest - base_) / 2 + 8) / 8 * 8 + 8;  // a spare vector keeps rows apart
        if (cells_.size() < rows * stride_) {
            cells_ = {};
            cells_.resize(rows * stride_ + rows * stride_ / 4);
        }
        if (parities_.size() < size_t(rows) + 8) parities_.resize(size_t(rows) + 8);
    }
    void discard() { *this = Accumulator(); }

    u32 coefficient(u32 row, int exponent) const {
        int offset = exponent - base_;
        return parities_[row] >> (offset & 1) & 1 ? cells_[row * stride_ + (offset >> 1)] : 0;
    }
    // Subtract factor (q^j + q^-j) column, or factor * column if j = 0.
    void subtract(const Column& column, u32 factor, int j) {
        require(column.last_row < rows_ && column.top_degree + j <= top_, "positivity");
        Adder adder(*this);
        if (u64(factor) * column.coefficient_bits > LIMIT) {  // too large for the guard bit
            column.for_each([&](const Entry& entry) {
                for (u32 t = 0; t < entry.length; ++t) require(u64(factor) * entry[t] <= LIMIT, "positivity");
            });
        }
        column.for_each([&](const Entry& entry) {
            adder.template apply<true>(entry.row, entry, -j, factor);
            if (j) adder.template apply<true>(entry.row, entry, j, factor);
        });
        require(adder.in_range(), "positivity");
    }
    ColumnPtr drain(ColumnWriter& writer) {
        for (u32 start = 0; start < rows_; start += 64) {
            u64 touched = 0;
            for (u32 t = 0; t < 64 && start + t < rows_; t += 8) {
                u64 eight;
                std::memcpy(&eight, &parities_[start + t], 8);
                eight = (eight | eight >> 1) & LOW_BITS;
                touched |= (eight * GATHER) >> 56 << t;  // one bit for each byte
            }
            for (; touched; touched &= touched - 1) drain_row(start + __builtin_ctzll(touched), writer);
        }
        return writer.finish();
    }
};

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the kernel reads bytes as little-endian words");

}  // namespace ak
