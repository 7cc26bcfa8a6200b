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
    std::unordered_map<u32, Slot> slots;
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
    ColumnPtr column(u32 row) {
        std::lock_guard<std::mutex> held(mutex);
        auto found = slots.find(row);
        return found == slots.end() ? nullptr : found->second.column;
    }
    void publish(u32 row, ColumnPtr column) {
        std::lock_guard<std::mutex> held(mutex);
        Slot& slot = slots[row];
        if (!slot.column) slot.column = std::move(column);
        slot.worker = -1;
    }
};

// Add the given source rows to the matrix of a step.
inline void tabulate(const Space& space, Home home, Block& target, const Step& step,
                     const std::vector<u32>& rows, Moves& table, Pulse& pulse) {
    Block& source = *home.block;
    const Abacus& abacus = target.abacus;
    const size_t words = abacus.words();
    // Rows read, and words of images numbered, under one lock.
    constexpr size_t BATCH = 64, IMAGE_WORDS = 1 << 16;
    DividedPower divided_power(space, abacus, step);
    Strips strips(space, abacus, step);
    if (table.ranges.size() <= rows.back()) table.ranges.resize(rows.back() + 1);
    Shape shapes(std::min(BATCH, rows.size()) * words), images;
    images.reserve(4 * shapes.size());
    size_t numbered = table.moves.size();
    auto number_images = [&] {
        auto held = pulse.lock(target.rows_mutex);
        for (size_t at = 0; at < images.size(); at += words)
            table.moves[numbered++].row = target.rows.intern(&images[at]);
        table.target_rows = target.rows.size();
        images.clear();
    };
    for (size_t start = 0; start < rows.size(); start += BATCH) {
        const size_t count = std::min(BATCH, rows.size() - start);
        {
            auto held = pulse.lock(source.rows_mutex);
            for (size_t t = 0; t < count; ++t)
                abacus.convert(source.abacus, source.rows[rows[start + t]], -home.turn, &shapes[t * words]);
        }
        for (size_t t = 0; t < count; ++t) {
            u32* shape = &shapes[t * words];
            Moves::Range range{u32(table.moves.size()), 0, FAR_DEGREE, -FAR_DEGREE};
            auto record = [&](int shift) {
                pulse.tick(words);
                if (table.moves.size() >= NONE - 1) throw std::bad_alloc();
                table.moves.push_back({0, shift});
                images.insert(images.end(), shape, shape + words);
                if (images.size() > IMAGE_WORDS) number_images();
                range.least = std::min(range.least, shift);
                range.most = std::max(range.most, shift);
            };
            if (step.strip) strips(shape, pulse, record);
            else divided_power(shape, record);
            range.end = u32(table.moves.size());
            table.ranges[rows[start + t]] = range;
        }
        number_images();
    }
}

}  // namespace ak
