# The machine types and intrinsics, as the compiler sees them. machine.py documents each name.

from cpython.time cimport monotonic

ctypedef int Vertex
ctypedef int Color
ctypedef long long Count
ctypedef unsigned long long Bits
ctypedef unsigned char Byte
ctypedef bint Flag

ctypedef int[::1] Vertices
ctypedef int[::1] Colors
ctypedef long long[::1] Offsets
ctypedef unsigned long long[::1] Words
ctypedef unsigned char[::1] Bytes
ctypedef short[::1] Shorts

ctypedef const int[::1] ConstVertices
ctypedef const int[::1] ConstColors
ctypedef const long long[::1] ConstOffsets
ctypedef const unsigned char[::1] ConstBytes

cdef extern from *:
    """
    #define BROOKS_NONE (-1)
    #define brooks_bit(position) (1ULL << (position))

    #if defined(__GNUC__) || defined(__clang__)
    #define brooks_touch(address) __builtin_prefetch(address)
    #define brooks_lowest_bit(word) __builtin_ctzll(word)
    #else
    #include <intrin.h>
    #if defined(_M_ARM64)
    #define brooks_touch(address) __prefetch(address)
    #else
    #define brooks_touch(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
    #endif
    static __inline int brooks_lowest_bit(unsigned long long word) {
        unsigned long position;
        _BitScanForward64(&position, word);
        return (int)position;
    }
    #endif

    /* `view` is a one-dimensional memoryview; a prefetch never faults, so it needs no check. */
    #define brooks_prefetch(view, index) brooks_touch((view).data + (index) * (view).strides[0])

    static CYTHON_INLINE void brooks_prefetch_keys(PyObject *row) {
        Py_ssize_t position = 0;
        PyObject *key;
        if (PyDict_CheckExact(row))
            while (PyDict_Next(row, &position, &key, NULL)) brooks_touch(key);
    }

    static CYTHON_INLINE unsigned long long brooks_capped_bit(unsigned int position) {
        return 1ULL << (position < 63 ? position : 63);
    }

    /* Baseline x86-64 has no population count, and the compiler's fallback is a function call. */
    static CYTHON_INLINE int brooks_count_bits(unsigned long long word) {
        word -= (word >> 1) & 0x5555555555555555ULL;
        word = (word & 0x3333333333333333ULL) + ((word >> 2) & 0x3333333333333333ULL);
        word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL;
        return (int)((word * 0x0101010101010101ULL) >> 56);
    }

    /* SSE2 is part of baseline x86-64. Elsewhere the compiler vectorizes the plain loop. */
    #if defined(__SSE2__) || defined(_M_X64) && !defined(_M_ARM64EC)
    #include <emmintrin.h>
    static CYTHON_INLINE int brooks_smallest_at(const short *values, long long count) {
        __m128i least = _mm_loadu_si128((const __m128i *)values);
        for (long long i = 8; i < count; i += 8)
            least = _mm_min_epi16(least, _mm_loadu_si128((const __m128i *)(values + i)));
        least = _mm_min_epi16(least, _mm_srli_si128(least, 8));
        least = _mm_min_epi16(least, _mm_srli_si128(least, 4));
        return (short)_mm_cvtsi128_si32(_mm_min_epi16(least, _mm_srli_si128(least, 2)));
    }
    #else
    static CYTHON_INLINE int brooks_smallest_at(const short *values, long long count) {
        short least = values[0];
        for (long long i = 0; i < count; i++) least = values[i] < least ? values[i] : least;
        return least;
    }
    #endif
    #define brooks_smallest(view, start, count) \\
        brooks_smallest_at((const short *)(view).data + (start), (count))

    static CYTHON_INLINE unsigned long long brooks_scramble(unsigned long long word) {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9ULL;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EBULL;
        return word ^ (word >> 31);
    }

    #define brooks_pick(counter, count) \\
        ((int)((brooks_scramble(counter) >> 32) * (unsigned long long)(count) >> 32))
    """
    const int UNCOLORED "BROOKS_NONE"
    const int NOBODY "BROOKS_NONE"

    void prefetch "brooks_prefetch"(...) noexcept nogil
    void prefetch_keys "brooks_prefetch_keys"(object row) noexcept
    Bits bit "brooks_bit"(int position) noexcept nogil
    Bits capped_bit "brooks_capped_bit"(int position) noexcept nogil
    int lowest_bit "brooks_lowest_bit"(Bits word) noexcept nogil
    int count_bits "brooks_count_bits"(Bits word) noexcept nogil
    int smallest "brooks_smallest"(...) noexcept nogil
    Bits scramble "brooks_scramble"(Bits word) noexcept nogil
    int pick "brooks_pick"(Bits counter, int count) noexcept nogil
