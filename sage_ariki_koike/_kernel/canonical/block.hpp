// What is known of one block: its rows so far, its columns, and the tables of the steps into it.
#pragma once
#include <map>
#include <unordered_map>

#include "canonical/steps.hpp"
#include "common/column.hpp"

namespace ak {

// The matrix of a step, for the source rows met so far.
struct Moves {
    struct Move {
        u32 row;
        int shift;
    };
    struct Range {
        u32 begin = NONE, end = 0;
        int least = 0, most = 0;  // of the shifts
    };
    std::vector<Range> ranges;
    std::vector<Move> moves;
    u32 target_rows = 0;

    bool has(u32 row) const { return row < ranges.size() && ranges[row].begin != NONE; }
};

struct Block;

// Blocks that differ by a turn of the components are computed once. Shapes turned by `turn` lie
// in the block that stands for them.
struct Home {
    Block* block = nullptr;
    int turn = 0;
};

struct Transition {
    Home source;
    std::mutex mutex;
    // Readers keep a snapshot, so it is copied if it has to grow under them.
    std::shared_ptr<Moves> moves = std::make_shared<Moves>();
};

struct Block {
    struct Slot {
        ColumnPtr column;
        int worker = -1;  // who is computing it
    };
    const Content& content;
    const Abacus abacus;

    std::mutex rows_mutex;
    KeyTable rows;

    std::mutex mutex;  // guards what follows, and is never held for long
    std::map<Step, Transition> incoming;

    Block(const Content& content, const Abacus& abacus)
        : content(content), abacus(abacus), rows(abacus.words()) {}

    u32 intern(const u32* shape, Pulse& pulse) {
        auto held = pulse.lock(rows_mutex);
        return rows.intern(shape);
    }
    Shape& read(u32 row, Shape& shape, Pulse& pulse) {
        auto held = pulse.lock(rows_mutex);
        shape.assign(rows[row], rows[row] + abacus.words());
        return shape;
    }
    // With the mutex held. The reference lasts only until the next call.
    Slot& slot(u32 row) {
        if (places_.size() <= row) places_.resize(row + row / 2 + 1, NONE);
        if (places_[row] == NONE) places_[row] = u32(slots_.size()), slots_.emplace_back();
        return slots_[places_[row]];
    }
    // The block keeps a column for as long as it lives.
    const Column* column(u32 row, Pulse& pulse) {
        auto held = pulse.lock(mutex);
        return row < places_.size() && places_[row] != NONE ? slots_[places_[row]].column.get() : nullptr;
    }
    void publish(u32 row, ColumnPtr column, Pulse& pulse) {
        auto held = pulse.lock(mutex);
        Slot& own = slot(row);
        if (!own.column) own.column = std::move(column);
        own.worker = -1;
    }

  private:
    std::vector<u32> places_;
    std::vector<Slot> slots_;
};

// Adds source rows to the matrix of a step. One thread keeps it for its buffers.
class Tabulator {
    // Rows read, and words of images numbered, under one lock.
    static constexpr size_t BATCH = 64, IMAGE_WORDS = 1 << 16;
    const Space& space_;
    DividedPower divided_power_;
    Shape shapes_, images_;

  public:
    explicit Tabulator(const Space& space) : space_(space), divided_power_(space) {}

    void operator()(Home home, Block& target, const Step& step, const std::vector<u32>& rows, Moves& table,
                    Pulse& pulse) {
        Block& source = *home.block;
        const Abacus& abacus = target.abacus;
        const size_t words = abacus.words();
        divided_power_.aim(abacus, step);
        Strips strips(space_, abacus, step);
        if (table.ranges.size() <= rows.back()) table.ranges.resize(rows.back() + 1);
        if (table.moves.empty()) table.moves.reserve(2 * rows.size());
        shapes_.resize(BATCH * words);
        size_t numbered = table.moves.size(), used = 0;
        auto number_images = [&] {
            auto held = pulse.lock(target.rows_mutex);
            for (size_t at = 0; at < used; at += words)
                table.moves[numbered++].row = target.rows.intern(&images_[at]);
            table.target_rows = target.rows.size();
            pulse.tick(used);
            used = 0;
            if (table.moves.size() >= NONE - 2 * IMAGE_WORDS) throw std::bad_alloc();
        };
        for (size_t start = 0; start < rows.size(); start += BATCH) {
            const size_t count = std::min(BATCH, rows.size() - start);
            {
                auto held = pulse.lock(source.rows_mutex);
                for (size_t t = 0; t < count; ++t)
                    abacus.convert(source.abacus, source.rows[rows[start + t]], -home.turn,
                                   &shapes_[t * words]);
            }
            for (size_t t = 0; t < count; ++t) {
                u32* shape = &shapes_[t * words];
                Moves::Range range{u32(table.moves.size()), 0, FAR_DEGREE, -FAR_DEGREE};
                auto record = [&](int shift) {
                    table.moves.push_back({0, shift});
                    if (images_.size() < used + words) images_.resize(2 * (used + words));
                    copy_words(shape, words, &images_[used]);
                    if ((used += words) > IMAGE_WORDS) number_images();
                    range.least = std::min(range.least, shift);
                    range.most = std::max(range.most, shift);
                };
                if (step.strip) strips(shape, pulse, record);
                else divided_power_(shape, record);
                range.end = u32(table.moves.size());
                table.ranges[rows[start + t]] = range;
            }
            number_images();
        }
    }
};

}  // namespace ak
