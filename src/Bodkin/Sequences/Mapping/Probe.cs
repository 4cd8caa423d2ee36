using System.Numerics;
using System.Runtime.Intrinsics;

namespace Bodkin.Sequences.Mapping;

/// <summary>One piece of one strand of a read, and the comparisons of the read with places where its seeds occur.</summary>
internal readonly unsafe ref struct Probe
{
    /// <summary>The length of the part of the read, as clear of the piece as can be, that turns chance places away.</summary>
    public const int ScreenLength = 16;

    private readonly Vector128<byte> _screen;
    private readonly int _leastAgreeing;
    private readonly SeedPlan _plan;
    private readonly int _piece;

    public Probe(ReadOnlySpan<byte> strands, Strand strand, SeedPlan plan, int piece, int limit)
    {
        Read = strands.Slice((int)strand * plan.ReadLength, plan.ReadLength);
        (Strand, _plan, _piece, SeedStart) = (strand, plan, piece, plan.StartOf(piece));
        int after = plan.StartOf(piece + 1), length = Math.Min(ScreenLength, Read.Length);
        int start = Math.Clamp(Read.Length - after >= SeedStart ? after : SeedStart - ScreenLength, 0, Read.Length - length);
        Span<byte> screen = stackalloc byte[ScreenLength];
        Read.Slice(start, length).CopyTo(screen);
        (_screen, _leastAgreeing, ScreenOffset) = (Vector128.Create<byte>(screen), length - limit, start - SeedStart);
    }

    public ReadOnlySpan<byte> Read { get; }

    public Strand Strand { get; }

    public int SeedStart { get; }

    /// <summary>From the start of the seed to that of the screen.</summary>
    public int ScreenOffset { get; }

    /// <summary>The count, or some number above the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Mismatches(ReadOnlySpan<byte> read, ReadOnlySpan<byte> reference, int limit)
    {
        int count = 0, done = 0;
        for (; done <= read.Length - Vector128<byte>.Count && count <= limit; done += Vector128<byte>.Count)
        {
            count += Vector128<byte>.Count - Agreeing(Vector128.Create(read[done..]), Vector128.Create(reference[done..]));
        }

        for (; done < read.Length && count <= limit; done++)
        {
            count += read[done] != reference[done] ? 1 : 0;
        }

        return count;
    }

    /// <summary>The caller guarantees <see cref="ScreenLength"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesScreen(byte* reference) => Agreeing(_screen, Vector128.Load(reference)) >= _leastAgreeing;

    /// <summary>
    /// Several seeds can lead to one alignment. It belongs to the one that spells the first piece that keeps to its allowance.
    /// </summary>
    public bool Owns(ReadOnlySpan<byte> seed, ReadOnlySpan<byte> reference)
    {
        for (int piece = 0; piece < _piece; piece++)
        {
            (int start, int allowance) = (_plan.StartOf(piece), _plan.AllowanceOf(piece));
            if (Mismatches(Read.Slice(start, _plan.LengthOf(piece)), reference[start..], allowance) <= allowance)
            {
                return false;
            }
        }

        return reference[SeedStart..].StartsWith(seed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Agreeing(Vector128<byte> left, Vector128<byte> right) =>
        BitOperations.PopCount(Vector128.Equals(left, right).ExtractMostSignificantBits());
}
