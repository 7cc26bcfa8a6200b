// What is known of one block: its rows so far, its columns, and the tables of the steps into it.
#pragma once
#include <map>
#include <unordered_map>

#include "canonical/copies.hpp"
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
    u32 target_rows = 0, complete = 0;  // it has all source rows below the latter
    int least = 0, most = 0;

    bool has(u32 row) const { return row < ranges.size() && ranges[row].begin != NONE; }
};

class Block;

struct Transition {
    Block* source = nullptr;
    std::mutex mutex;
    // Readers keep a snapshot, so it is copied if it has to grow under them.
    std::shared_ptr<Moves> moves = std::make_shared<Moves>();
};

// The rows and columns of a block, which its copies share.
struct Store {
    struct Slot {
        ColumnPtr column;
        int worker = -1;  // who is computing it
    };
    std::mutex rows_mutex;
    KeyTable rows;
    std::mutex mutex;  // guards the slots, and is never held for long

    explicit Store(const Abacus& abacus) : rows(abacus.words()) {}
    // With the mutex held. The reference lasts only until the next call.
    Slot& slot(u32 row) {
        if (places_.size() <= row) places_.resize(std::max<size_t>(row + row / 2 + 1, LEAST_ROWS), NONE);
        if (places_[row] == NONE) places_[row] = u32(slots_.size()), slots_.emplace_back();
        return slots_[places_[row]];
    }
    // It keeps a column for as long as it lives.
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
    static constexpr size_t LEAST_ROWS = 32;
    std::vector<u32> places_;
    std::vector<Slot> slots_;
};

// A copy numbers its rows as its original does their images, so that they have the same columns.
class Block {
    const std::unique_ptr<Store> own_;
    const Bijection to_original_;

  public:
    const Content& content;
    const Abacus abacus;
    Block& original;
    Store& store;
    std::map<Step, Transition> incoming;  // guarded by the mutex of the store

    Block(const Content& content, const Abacus& abacus, Block* other = nullptr, Bijection to_other = {})
        : own_(other ? nullptr : std::make_unique<Store>(abacus)),
          to_original_(std::move(to_other)),
          content(content),
          abacus(abacus),
          original(other ? *other : *this),
          store(other ? other->store : *own_) {}

    // The images in the original of shapes that lie end to end. They last until the next call.
    const u32* in_original(const u32* shapes, size_t count) const {
        if (own_) return shapes;
        thread_local Shape spoilt, images;
        spoilt.assign(shapes, shapes + count * abacus.words());
        images.resize(count * original.abacus.words());
        to_original_.forth(spoilt.data(), count, images.data());
        return images.data();
    }
    u32 intern(const u32* shape, Pulse& pulse) {
        shape = in_original(shape, 1);
        auto held = pulse.lock(store.rows_mutex);
        return store.rows.intern(shape);
    }
    // Write the shapes of rows end to end.
    void read(const u32* rows, size_t count, u32* out, Pulse& pulse) const {
        auto held = pulse.lock(store.rows_mutex);
        if (!own_) return to_original_.back([&](size_t t) { return store.rows[rows[t]]; }, count, out);
        with_length(abacus.words(), [&, known = store.rows[0]](auto words) {
            for (size_t t = 0; t < count; ++t)
                std::memcpy(out + t * words, known + rows[t] * words, sizeof(u32) * words);
        });
    }
    Shape& read(u32 row, Shape& shape, Pulse& pulse) const {
        shape.resize(abacus.words());
        read(&row, 1, shape.data(), pulse);
        return shape;
    }
    const Column* column(u32 row, Pulse& pulse) const { return store.column(row, pulse); }
};

}  // namespace ak
