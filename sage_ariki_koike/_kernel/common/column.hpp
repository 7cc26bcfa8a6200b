// A packed column: an immutable byte stream of entries by increasing row.
#pragma once
#include <memory>

#include "common/shapes.hpp"

namespace ak {

// The polynomial sum_t c[t] q^(lowest + 2t) in some row. Exponents have one parity.
struct Entry {
    u32 row;
    int lowest;
    u32 length;
    bool wide;  // four bytes a coefficient, not one
    const u8* data;

    u32 operator[](u32 t) const {
        if (!wide) return data[t];
        u32 value;
        std::memcpy(&value, data + 4 * size_t(t), 4);
        return value;
    }
    int highest() const { return lowest + 2 * int(length - 1); }
    u64 at_one() const {
        u64 sum = 0;
        for (u32 t = 0; t < length; ++t) sum += (*this)[t];
        return sum;
    }
};

// Rewrite coefficients by degree, from 0, as those of an entry. False if they are all zero.
inline bool compress(const std::vector<i64>& by_degree, int& lowest, std::vector<u64>& c) {
    c.clear();
    for (int degree = 0; degree < int(by_degree.size()); ++degree) {
        if (!by_degree[degree]) continue;
        if (c.empty()) lowest = degree;
        require(by_degree[degree] > 0 && (degree - lowest) % 2 == 0, "positivity and parity");
        c.resize((degree - lowest) / 2);
        c.push_back(by_degree[degree]);
    }
    return !c.empty();
}

// A record is a 32-bit head (row gap : 16, lowest : 8, length : 8) and a byte for each
// coefficient. What does not fit, as a negative exponent, has a zero head, then gap, lowest, length and
// coefficients in 32 bits each. That is about six bytes an entry, and reading needs no table.
class Column {
    friend class ColumnWriter;
    struct Bookmark {
        u32 row;  // of the entry before
        size_t offset;
    };
    static constexpr size_t WIDE_HEAD = 16, PADDING = 16;  // bytes
    static constexpr size_t STRIDE = 128;                  // entries between bookmarks
    std::vector<u8> stream_;
    std::vector<Bookmark> bookmarks_;

    static const u8* read(const u8* at, Entry& entry) {
        u32 head[4];
        std::memcpy(head, at, 4);
        if (__builtin_expect(head[0] != 0, 1)) {
            entry = {entry.row + (head[0] & 0xFFFF), int(head[0] >> 16 & 0xFF), head[0] >> 24, false, at + 4};
            return entry.data + entry.length;
        }
        std::memcpy(head, at, WIDE_HEAD);
        entry = {entry.row + head[1], int(head[2]), head[3], true, at + WIDE_HEAD};
        return entry.data + 4 * size_t(entry.length);
    }

  public:
    size_t entries = 0;
    u32 last_row = 0;
    int top_degree = 0;
    u32 coefficient_bits = 0;  // an upper bound on the coefficients, as a union of bits

    size_t bytes() const { return sizeof(Column) + stream_.size() + bookmarks_.size() * sizeof(Bookmark); }
    template <class Visit>
    void for_each(Visit visit) const {
        Entry entry{};
        const u8* at = stream_.data();
        for (size_t left = entries; left; --left) {
            at = read(at, entry);
            visit(entry);
        }
    }
    bool find(u32 row, Entry& entry) const {
        if (!entries || row > last_row) return false;
        auto next = std::partition_point(bookmarks_.begin(), bookmarks_.end(),
                                         [&](const Bookmark& mark) { return mark.row < row; });
        Bookmark mark = next == bookmarks_.begin() ? Bookmark{0, 0} : next[-1];
        entry.row = mark.row;
        const u8* at = stream_.data() + mark.offset;
        do at = read(at, entry);
        while (entry.row < row);
        return entry.row == row;
    }
};
using ColumnPtr = std::shared_ptr<const Column>;

class ColumnWriter {
    Column column_;
    std::vector<u8> buffer_;
    size_t used_ = 0;

  public:
    bool is_narrow(u32 row, int lowest) const { return !((row - column_.last_row) >> 16 | u32(lowest) >> 8); }
    // Open a record and return the place of its coefficients, with 16 bytes to spare.
    // `bits` covers all their bits; `wide` tells how to write them.
    [[gnu::always_inline]] u8* open(u32 row, int exponent, u32 length, u32 bits, bool& wide) {
        const u32 lowest = u32(exponent);
        size_t most = used_ + Column::WIDE_HEAD + Column::PADDING + 4 * size_t(length);
        if (most > buffer_.size()) buffer_.resize(2 * most);
        if (column_.entries && column_.entries % Column::STRIDE == 0)
            column_.bookmarks_.push_back({column_.last_row, used_});
        u32 gap = row - column_.last_row;
        ++column_.entries;
        column_.last_row = row;
        column_.top_degree = std::max(column_.top_degree, exponent + 2 * int(length - 1));
        column_.coefficient_bits |= bits;
        u8* at = buffer_.data() + used_;
        wide = (gap >> 16) | ((lowest | length | bits) >> 8);
        if (!wide) {
            u32 head = gap | lowest << 16 | length << 24;
            std::memcpy(at, &head, 4);
            used_ += 4 + length;
            return at + 4;
        }
        u32 head[4] = {0, gap, lowest, length};
        std::memcpy(at, head, Column::WIDE_HEAD);
        used_ += Column::WIDE_HEAD + 4 * size_t(length);
        return at + Column::WIDE_HEAD;
    }
    template <class T>
    void append(u32 row, int lowest, const T* coefficients, u32 length) {
        u64 bits = 0;
        for (u32 t = 0; t < length; ++t) bits |= u64(coefficients[t]);
        if (bits >> 32) overflow();
        bool wide;
        u8* at = open(row, lowest, length, u32(bits), wide);
        for (u32 t = 0; t < length; ++t) {
            u32 value = u32(coefficients[t]);
            if (wide) std::memcpy(at + 4 * size_t(t), &value, 4);
            else at[t] = u8(value);
        }
    }
    ColumnPtr finish() {
        column_.stream_.reserve(used_ + Column::PADDING);
        column_.stream_.assign(buffer_.begin(), buffer_.begin() + used_);
        column_.stream_.resize(used_ + Column::PADDING);  // vector loads read past an entry
        column_.bookmarks_.shrink_to_fit();
        auto result = std::make_shared<const Column>(std::move(column_));
        column_ = Column();
        used_ = 0;
        return result;
    }
};

}  // namespace ak
