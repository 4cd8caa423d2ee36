namespace Bodkin.Hashing;

/// <summary>
/// Moves the hash of a fixed number of values one step along a sequence. Made by <see cref="PolynomialHash.CreateWindow"/>.
/// </summary>
public readonly struct RollingWindow
{
    private readonly ulong _base;
    private readonly ulong _outgoingWeight;

    internal RollingWindow(ulong @base, int length)
    {
        _base = @base;
        _outgoingWeight = Mersenne61.Subtract(0, Mersenne61.Power(@base, length));
        Length = length;
    }

    /// <summary>The number of values in the window.</summary>
    public int Length { get; }

    /// <summary>The hash of the window one step further on.</summary>
    /// <param name="hash">The hash of the window where it stands.</param>
    /// <param name="outgoing">The window's first value.</param>
    /// <param name="incoming">The value just after the window.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Roll(ulong hash, ulong outgoing, ulong incoming) =>
        Mersenne61.MultiplyAdd(hash, _base, _outgoingWeight, Mersenne61.Digit(outgoing), Mersenne61.Digit(incoming));

    /// <summary>The same for values so small that they are digits without a reduction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong RollNarrow(ulong hash, uint outgoing, uint incoming) =>
        Mersenne61.MultiplyAdd(hash, _base, _outgoingWeight, outgoing + 1ul, incoming + 1ul);
}
