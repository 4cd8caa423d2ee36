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
        _outgoingWeight = Mersenne61.Power(@base, length);
        Length = length;
    }

    /// <summary>The number of values in the window.</summary>
    public int Length { get; }

    /// <summary>The hash of the window one step further on.</summary>
    /// <param name="hash">The hash of the window where it stands.</param>
    /// <param name="outgoing">The window's first value.</param>
    /// <param name="incoming">The value just after the window.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Roll(ulong hash, ulong outgoing, ulong incoming)
    {
        // The change does not depend on the hash, so only one multiplication waits for the step before.
        ulong change = Mersenne61.Subtract(
            Mersenne61.Digit(incoming), Mersenne61.Multiply(Mersenne61.Digit(outgoing), _outgoingWeight));
        return Mersenne61.Add(Mersenne61.Multiply(hash, _base), change);
    }
}
