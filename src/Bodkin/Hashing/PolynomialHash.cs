using System.Numerics;

namespace Bodkin.Hashing;

/// <summary>
/// A polynomial hash modulo 2^61 − 1: each value, plus one, is a digit in base <see cref="Base"/>, the first the most
/// significant. With a random base, two different sequences of up to n values collide with a chance of about n in 2^61, whoever
/// chose them. Equal hashes are still no proof: compare the text. Immutable, and safe to share between threads.
/// </summary>
public sealed class PolynomialHash
{
    /// <summary>The prime 2^61 − 1. Every hash is below it.</summary>
    public const ulong Modulus = Mersenne61.Prime;

    internal PolynomialHash()
        : this((ulong)Random.Shared.NextInt64(2, (long)Modulus - 1))
    {
    }

    internal PolynomialHash(ulong @base)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(@base, Modulus);
        Base = @base;
    }

    /// <summary>The base of the polynomial.</summary>
    public ulong Base { get; }

    /// <summary>Creates a hash with a random base. Its values compare only with those of the same base.</summary>
    public static PolynomialHash Create() => new();

    /// <summary>Creates a hash with a given base, for values that are stored or compared between processes.</summary>
    /// <param name="base">Any number below <see cref="Modulus"/>. Small ones collide often: 1 merely adds the values up.</param>
    /// <exception cref="ArgumentOutOfRangeException">The base is not below <see cref="Modulus"/>.</exception>
    public static PolynomialHash Create(ulong @base) => new(@base);

    /// <summary>The hash of a text's UTF-16 units.</summary>
    public ulong Compute(ReadOnlySpan<char> text) => Compute<char>(text);

    /// <summary>The hash of a sequence. That of an empty one is 0.</summary>
    /// <typeparam name="T">
    /// An integer type of at most 32 bits, such as <see cref="byte"/>, <see cref="char"/> or <see cref="int"/>.
    /// </typeparam>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is wider than 32 bits.</exception>
    public ulong Compute<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong hash = 0;
        foreach (T value in values)
        {
            hash = Append(hash, Widen(value));
        }

        return hash;
    }

    /// <summary>The hash of a sequence with one more value at its end, given the hash of the sequence.</summary>
    /// <param name="hash">The hash so far.</param>
    /// <param name="value">A value, which may be a hash itself. It is taken modulo <see cref="Modulus"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Append(ulong hash, ulong value) => Mersenne61.Add(Mersenne61.Multiply(hash, Base), Mersenne61.Digit(value));

    /// <summary>Prepares to slide a window of <paramref name="length"/> values along a sequence.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive.</exception>
    public RollingWindow CreateWindow(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return new RollingWindow(Base, length);
    }

    /// <inheritdoc cref="CreateSubstringHashes{T}" path="/summary"/>
    public SubstringHashes CreateSubstringHashes(ReadOnlySpan<char> text) => CreateSubstringHashes<char>(text);

    /// <summary>
    /// Reads a text once, so that the hash of any part of it takes constant time. The result holds 16 bytes a value.
    /// </summary>
    /// <inheritdoc cref="Compute{T}" path="/typeparam|/exception"/>
    public SubstringHashes CreateSubstringHashes<T>(ReadOnlySpan<T> text)
        where T : unmanaged, IBinaryInteger<T>
    {
        var prefixes = new ulong[text.Length + 1];
        var powers = new ulong[text.Length + 1];
        powers[0] = 1;
        for (int i = 0; i < text.Length; i++)
        {
            prefixes[i + 1] = Append(prefixes[i], Widen(text[i]));
            powers[i + 1] = Mersenne61.Multiply(powers[i], Base);
        }

        return new SubstringHashes(prefixes, powers);
    }

    /// <summary>Refuses wider types, two of whose values could be the same digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint Widen<T>(T value)
        where T : unmanaged, IBinaryInteger<T> => Unsafe.SizeOf<T>() <= sizeof(uint)
            ? uint.CreateTruncating(value)
            : throw new NotSupportedException($"Values of {typeof(T).Name} are wider than the 32 bits that can be hashed.");
}
