// A packed column: an immutable byte stream of entries by increasing row.
#pragma once
#include <memory>

#include "common/shapes.hpp"

namespace ak {

// Of a word that is not zero: its first byte that is not, and the place after the last.
inline u32 first_byte(u64 word) { return u32(__builtin_ctzll(word)) / 8; }
inline u32 end_byte(u64 word) { return u32(63 ^ __builtin_clzll(word)) / 8 + 1; }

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
    static constexpr size_t STRIDE = 768;                  // bytes between bookmarks, roughly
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

    // Between two entries: note the place, if the last one noted is far enough behind.
    void mark(u32 row_before, size_t offset) {
        if (offset >= (bookmarks_.empty() ? 0 : bookmarks_.back().offset) + STRIDE)
            bookmarks_.push_back({row_before, offset});
    }
    void count(u32 row, int highest, size_t offset) {
        mark(last_row, offset);
        ++entries;
        last_row = row;
        top_degree = std::max(top_degree, highest);
    }

  public:
    size_t entries = 0;
    u32 last_row = 0;
    int top_degree = 0;
    u32 coefficient_bits = UINT8_MAX;  // an upper bound on the coefficients, as a union of bits

    Column() = default;
    // From the stream of another column. It is checked, so that reading it is safe.
    Column(const u8* stream, size_t length, u32 rows, int most_degree) {
        stream_.reserve(length + PADDING);
        stream_.assign(stream, stream + length);
        stream_.resize(length + PADDING);
        Entry entry{};
        for (size_t at = 0; at < length;) {
            const size_t next = length - at < 4 ? 0 : read(&stream_[at], entry) - stream_.data();
            const bool fits =
                at < next && next <= length && entry.row < rows && (entry.row > last_row || !entries);
            if (!fits || !entry.length || entry.lowest < 0
                || entry.lowest + 2 * i64(entry.length - 1) > most_degree)
                throw std::invalid_argument("a packed column is malformed");
            for (u32 t = 0; entry.wide && t < entry.length; ++t) coefficient_bits |= entry[t];
            count(entry.row, entry.highest(), at);
            at = next;
        }
    }
    std::pair<const u8*, size_t> stream() const { return {stream_.data(), stream_.size() - PADDING}; }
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
    bool is_within(u64 most) const {
        bool within = true;
        for_each([&](const Entry& entry) {
            for (u32 t = 0; t < entry.length; ++t) within &= entry[t] <= most;
        });
        return within;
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

    u8* room(size_t bytes) {
        if (used_ + bytes + Column::PADDING > buffer_.size())
            buffer_.resize(2 * (used_ + bytes + Column::PADDING));
        return buffer_.data() + used_;
    }

  public:
    // Writes some narrow records. It is a local value so that its fields stay in registers.
    class Run {
        ColumnWriter& writer_;
        u8* at_;
        size_t entries_;
        u32 last_row_;
        int top_degree_;

      public:
        Run(ColumnWriter& writer, size_t records, size_t longest)
            : writer_(writer),
              at_(writer.room(records * (sizeof(u32) + longest))),
              entries_(writer.column_.entries),
              last_row_(writer.column_.last_row),
              top_degree_(writer.column_.top_degree) {
            writer.column_.mark(last_row_, writer.used_);
        }
        Run(const Run&) = delete;
        ~Run() {
            writer_.used_ = at_ - writer_.buffer_.data();
            writer_.column_.entries = entries_;
            writer_.column_.last_row = last_row_;
            writer_.column_.top_degree = top_degree_;
        }
        // The place for the coefficients of a record, a byte each; null if it must be a wide one.
        [[gnu::always_inline]] u8* open(u32 row, int lowest, u32 length) {
            const u32 gap = row - last_row_, head = gap | u32(lowest) << 16 | length << 24;
            if (gap >> 16 | (u32(lowest) | length) >> 8) return nullptr;
            ++entries_;
            last_row_ = row;
            top_degree_ = std::max(top_degree_, lowest + 2 * int(length - 1));
            std::memcpy(at_, &head, sizeof head);
            return (at_ += sizeof head + length) - length;
        }
    };
    // Whether a narrow record can bridge the gap to this row.
    bool reaches(u32 row) const { return row - column_.last_row <= UINT16_MAX; }
    // Writes up to 64 rows from `start` on, which it must reach.
    class Words {
        Column& column_;
        size_t& used_;
        u8 *const begin_, *at_;
        const u32 start_;
        u32 last_, count_ = 0, top_ = 0;

      public:
        Words(ColumnWriter& writer, u32 start)
            : column_(writer.column_),
              used_(writer.used_),
              begin_(writer.room(64 * (sizeof(u32) + 8))),
              at_(begin_),
              start_(start),
              last_(column_.last_row - start) {
            column_.mark(column_.last_row, used_);
        }
        Words(const Words&) = delete;
        ~Words() {
            used_ += at_ - begin_;
            column_.entries += count_;
            column_.last_row = start_ + last_;
            column_.top_degree = std::max(column_.top_degree, int(top_));
        }
        // The bytes of `word` are the coefficients of the exponents parity, parity + 2, ...
        [[gnu::always_inline]] void add(u32 offset, u32 parity, u64 word) {
            if (__builtin_expect(!word, 0)) return;
            const u32 first = first_byte(word), end = end_byte(word);
            const u32 head = (offset - last_) | (parity + 2 * first) << 16 | (end - first) << 24;
            word >>= 8 * first;
            std::memcpy(at_, &head, sizeof head);
            std::memcpy(at_ + sizeof head, &word, sizeof word);
            at_ += sizeof head + end - first;
            last_ = offset, ++count_, top_ = std::max(top_, parity + 2 * (end - 1));
        }
    };
    template <class T>
    void append(u32 row, int lowest, const T* coefficients, u32 length) {
        u64 bits = 0;
        for (u32 t = 0; t < length; ++t) bits |= u64(coefficients[t]);
        if (bits >> 32) overflow();
        if (u8* at = bits >> 8 ? nullptr : Run(*this, 1, length).open(row, lowest, length))
            return void(std::copy_n(coefficients, length, at));
        column_.coefficient_bits |= u32(bits);
        const u32 head[4] = {0, row - column_.last_row, u32(lowest), length};
        const size_t bytes = Column::WIDE_HEAD + 4 * size_t(length);
        u8* at = room(bytes);
        column_.count(row, lowest + 2 * int(length - 1), used_);
        used_ += bytes;
        std::memcpy(at, head, Column::WIDE_HEAD);
        for (u32 t = 0; t < length; ++t) {
            const u32 value = u32(coefficients[t]);
            std::memcpy(at + Column::WIDE_HEAD + 4 * size_t(t), &value, 4);
        }
    }
    ColumnPtr finish() {
        std::fill_n(room(0), Column::PADDING, 0);  // vector loads read past an entry
        column_.stream_.assign(buffer_.begin(), buffer_.begin() + used_ + Column::PADDING);
        column_.bookmarks_.shrink_to_fit();
        auto result = std::make_shared<const Column>(std::move(column_));
        column_ = Column();
        used_ = 0;
        return result;
    }
};

}  // namespace ak
