# How a call into the kernel reports to Python, for both extension modules.

from cpython.exc cimport PyErr_CheckSignals

from sage_ariki_koike._kernel.common cimport Job


cdef int poll(void* context, size_t done) except -1 with gil:
    # An exception raised here stays set while the kernel unwinds, and is the one that surfaces.
    PyErr_CheckSignals()
    (<object>context)(done)
    return 0


cdef void watch_over(Job& job, watch) noexcept:
    job.poll = poll
    job.context = <void*>watch
