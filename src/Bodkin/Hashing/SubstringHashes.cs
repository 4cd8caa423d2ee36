namespace Bodkin.Hashing;

/// <summary>
/// The hash of any part of one text, in constant time. Made by <see cref="PolynomialHash.CreateSubstringHashes{T}"/>.
/// </summary>
public sealed class SubstringHashes
{
    private readonly ulong[] _prefixes;
    private readonly ulong[] _powers;

    internal SubstringHashes(ulong[] prefixes, ulong[] powers)
    {
        _prefixes = prefixes;
        _powers = powers;
    }

    /// <summary>The length of the text.</summary>
    public int Length => _prefixes.Length - 1;

    /// <summary>What <see cref="PolynomialHash.Compute{T}"/> gives for this part of the text.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The part does not lie within the text.</exception>
    public ulong Compute(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, Length);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Length - start);
        return Mersenne61.Subtract(_prefixes[start + length], Mersenne61.Multiply(_prefixes[start], _powers[length]));
    }
}
