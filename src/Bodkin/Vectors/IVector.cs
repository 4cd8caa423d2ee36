namespace Bodkin.Vectors;

/// <summary>
/// What a kernel may ask of a vector. Kernels take the implementation as a struct type argument, so each is written once and
/// compiled for every width. Pointers are unchecked: the caller guarantees that <see cref="Bytes"/> bytes lie behind them.
/// Lanes are little-endian.
/// </summary>
internal unsafe interface IVector<TSelf>
    where TSelf : struct, IVector<TSelf>
{
    static abstract int Bytes { get; }

    /// <summary>How many bytes one shuffle can choose from: 16, or 64 where it crosses the whole vector.</summary>
    static abstract int ShuffleSpan { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>The value in every 32-bit lane.</summary>
    static abstract TSelf Broadcast(uint value);

    static abstract TSelf Load(void* source);

    static abstract TSelf Load(ref byte source);

    /// <summary>A load and an exclusive or, which the compiler makes one instruction only if it meets them together.</summary>
    static abstract TSelf XorLoad(TSelf value, void* source);

    /// <summary>Reads only the bytes before <paramref name="end"/>, which may be none, and leaves the other lanes zero.</summary>
    static abstract TSelf LoadBefore(void* source, void* end);

    static abstract void Store(TSelf value, void* destination);

    /// <summary>The low byte of each 16-bit lane of both vectors, in order.</summary>
    static abstract TSelf Narrow(TSelf lower, TSelf upper);

    /// <summary>
    /// A bit for each lane of <typeparamref name="T"/> (8, 16 or 32 bits) in which the vectors share no set bit.
    /// </summary>
    static abstract ulong DisjointLanes<T>(TSelf left, TSelf right);

    /// <summary>Zero in just those lanes of <typeparamref name="T"/> (8 or 16 bits) in which either vector is zero.</summary>
    static abstract TSelf ZeroInEither<T>(TSelf left, TSelf right);

    /// <summary>Whether some lane of <typeparamref name="T"/> (8 or 16 bits) is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual bool HasZero<T>(TSelf value) => TSelf.DisjointLanes<T>(value, value) != 0;

    /// <summary>Whether the vectors share no set bit.</summary>
    static abstract bool AreDisjoint(TSelf left, TSelf right);

    /// <summary>A bit for each byte in which the vectors share a set bit.</summary>
    static abstract ulong IntersectingBytes(TSelf left, TSelf right);

    /// <summary>A table of 16 bytes for the lookups. Its memory stays pinned while the result is in use.</summary>
    static abstract TSelf LoadTable(byte* table);

    /// <summary>The same for a table of <see cref="ShuffleSpan"/> bytes, which only serves to look up low bits.</summary>
    static abstract TSelf LoadWideTable(byte* table);

    /// <summary>
    /// Replaces each byte by the table's entry for its low four bits, or its low six if the table has 64 entries.
    /// </summary>
    static abstract TSelf LookupLowNibbles(TSelf table, TSelf bytes);

    /// <summary>Replaces each byte by the table's entry for its high four bits.</summary>
    static abstract TSelf LookupHighNibbles(TSelf table, TSelf bytes);

    /// <summary>The bits of <paramref name="left"/> that are not in <paramref name="right"/>.</summary>
    static abstract TSelf AndNot(TSelf left, TSelf right);

    static abstract TSelf Add8(TSelf left, TSelf right);

    static abstract TSelf Add32(TSelf left, TSelf right);

    /// <summary>Only for vectors of 256 bits or more.</summary>
    static virtual TSelf Add64(TSelf left, TSelf right) => throw new NotSupportedException();

    static abstract TSelf Multiply32(TSelf left, TSelf right);

    static abstract TSelf ShiftRight32(TSelf value, int count);

    /// <summary>The same by a count that stands in every lane, which spares a loop moving it there at each turn.</summary>
    static abstract TSelf ShiftRight32(TSelf value, TSelf count);

    /// <summary>
    /// Fills 32-bit lane i with the four bytes from byte i × stride on, by the selectors of a <see cref="Stride"/>.
    /// </summary>
    static abstract TSelf Spread(TSelf bytes, TSelf wordSelector, TSelf byteSelector);

    /// <summary>
    /// Fills each 32-bit lane with the table's word at the lane's index. It loads lane by lane, which is faster than the gather
    /// instruction on AMD processors, and not slowed by its microcode patch on Intel's.
    /// </summary>
    static abstract TSelf Gather32(uint* table, uint* indexes);

    /// <summary>What <see cref="Slide"/> needs to move by up to 64 bytes. Only where <see cref="ShuffleSpan"/> is 64.</summary>
    static virtual TSelf SlideSelector(int bytes) => throw new NotSupportedException();

    /// <summary>
    /// The vector that begins some bytes into one and ends in the next. Only where <see cref="ShuffleSpan"/> is 64.
    /// </summary>
    static virtual TSelf Slide(TSelf lower, TSelf upper, TSelf selector) => throw new NotSupportedException();

    /// <summary>Writes the 32-bit lanes whose bit is set, packed together, and may write garbage up to a whole vector.</summary>
    static abstract void StoreSelected32(TSelf values, ulong lanes, int* destination, SetBits setBits);
}
