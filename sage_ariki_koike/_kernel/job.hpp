// Cooperative stopping and the threads of one call into the kernel.
#pragma once
#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace ak {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;

struct Stopped : std::exception {};

// A theorem that the kernel relies on has failed: no result is better than a wrong one.
inline void require(bool holds, const char* theorem) {
    if (!holds) throw std::logic_error(std::string("internal error, please report: ") + theorem);
}

[[noreturn]] inline void overflow() {
    throw std::overflow_error("a coefficient is too large for the kernel's integers");
}

inline i64 multiply_add(i64 sum, i64 a, i64 b) {
    i64 product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(sum, product, &sum))
        overflow();
    return sum;
}

struct Job {
    int (*poll)(void* context, size_t done) = nullptr;  // non-zero asks to stop
    void* context = nullptr;
    std::atomic<bool> stop{false};
    std::atomic<size_t> done{0};
};

// One thread's view of a job. Only the calling thread polls, since only it gets signals.
class Pulse {
    using Clock = std::chrono::steady_clock;
    Job& job_;
    bool polls_;
    size_t work_ = 0;
    Clock::time_point last_ = Clock::now();

  public:
    explicit Pulse(Job& job, bool polls = true) : job_(job), polls_(polls) {
        // The C++ runtime allocates a thread's exception state on first use and aborts if
        // it cannot, so use it before memory can run out.
        volatile int pending = std::uncaught_exceptions();
        (void)pending;
    }
    void tick(size_t work = 1) {
        if ((work_ += work) > 4096) check();
    }
    void check() {
        work_ = 0;
        if (polls_ && job_.poll && Clock::now() - last_ > std::chrono::milliseconds(40)) {
            if (job_.poll(job_.context, job_.done)) job_.stop = true;
            last_ = Clock::now();
        }
        if (job_.stop) throw Stopped();
    }
    void nap() {
        std::this_thread::sleep_for(std::chrono::microseconds(30));
        check();
    }
    std::unique_lock<std::mutex> lock(std::mutex& mutex) {
        std::unique_lock<std::mutex> held(mutex, std::defer_lock);
        for (int spins = 0; !held.try_lock(); ++spins)
            if (spins > 200) nap();
        return held;
    }
};

// Run body(index, pulse) on up to `threads` threads, the caller's among them. The first
// failure stops the rest and is rethrown.
template <class Body>
void in_parallel(Job& job, unsigned threads, Body body) {
    std::mutex mutex;
    std::exception_ptr failure;
    std::atomic<unsigned> running{0};
    auto guarded = [&](auto action) {
        try {
            action();
        } catch (const Stopped&) {
        } catch (...) {
            std::lock_guard<std::mutex> held(mutex);
            if (!failure) failure = std::current_exception();
            job.stop = true;
        }
    };
    Pulse pulse(job);
    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    for (unsigned index = 1; index < threads; ++index) {
        ++running;
        try {
            helpers.emplace_back([&, index] {
                Pulse own(job, false);
                guarded([&] { body(index, own); });
                --running;
            });
        } catch (const std::exception&) {  // the result is the same with fewer threads
            --running;
            break;
        }
    }
    guarded([&] {
        body(0, pulse);
        while (running) pulse.nap();
    });
    for (auto& helper : helpers) helper.join();
    if (failure) std::rethrow_exception(failure);
    if (job.stop) throw Stopped();
}

}  // namespace ak
