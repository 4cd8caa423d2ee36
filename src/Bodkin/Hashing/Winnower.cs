using System.Numerics;

namespace Bodkin.Hashing;

/// <summary>
/// Chooses a few pieces of a text, so that two texts which share <see cref="GuaranteedLength"/> values share a piece. Every
/// gram of <see cref="GramLength"/> values is hashed, and of each window of neighbouring grams the last with the least hash is
/// kept. Equal fingerprints are a lead, not proof: compare the texts there. Immutable, and safe to share between threads.
/// </summary>
public sealed class Winnower
{
    private readonly PolynomialHash _hash;
    private readonly RollingWindow _gram;

    private Winnower(int gramLength, int guaranteedLength, PolynomialHash hash)
    {
        _hash = hash;
        _gram = hash.CreateWindow(gramLength);
        GuaranteedLength = guaranteedLength;
    }

    /// <summary>The length of the pieces that are hashed.</summary>
    public int GramLength => _gram.Length;

    /// <summary>Texts that share this many values in a row share a fingerprint.</summary>
    public int GuaranteedLength { get; }

    /// <summary>Creates a winnower, which keeps about 2 in <c>guaranteedLength - gramLength + 2</c> grams.</summary>
    /// <param name="gramLength">The length of a piece. Anything shorter that texts share is ignored.</param>
    /// <param name="guaranteedLength">The length from which on whatever texts share is noticed.</param>
    /// <param name="hash">By default one with a random base. Give a fixed one if fingerprints are stored.</param>
    /// <exception cref="ArgumentOutOfRangeException">The first length is not positive, or the second is less than it.</exception>
    public static Winnower Create(int gramLength, int guaranteedLength, PolynomialHash? hash = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(gramLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(guaranteedLength, gramLength);
        return new Winnower(gramLength, guaranteedLength, hash ?? PolynomialHash.Create());
    }

    /// <inheritdoc cref="FindFingerprints{T}" path="/summary"/>
    public Fingerprint[] FindFingerprints(ReadOnlySpan<char> text) => FindFingerprints<char>(text);

    /// <summary>The text's fingerprints, in order and in linear time. Any text of at least one gram has one.</summary>
    /// <inheritdoc cref="PolynomialHash.Compute{T}" path="/typeparam|/exception"/>
    public Fingerprint[] FindFingerprints<T>(ReadOnlySpan<T> text)
        where T : unmanaged, IBinaryInteger<T>
    {
        int grams = text.Length - GramLength + 1;
        if (grams <= 0)
        {
            return [];
        }

        // A ring of the window's grams that no later one beats. Their hashes rise, so the first is the least.
        int window = Math.Min(GuaranteedLength - GramLength + 1, grams);
        var rising = new Fingerprint[BitOperations.RoundUpToPowerOf2((uint)window)];
        (int mask, int head, int tail) = (rising.Length - 1, 0, 0);
        List<Fingerprint> chosen = [];
        ulong hash = _hash.Compute(text[..GramLength]);
        for (int index = 0; index < grams; index++)
        {
            if (index > 0)
            {
                uint incoming = PolynomialHash.Widen(text[index + GramLength - 1]);
                hash = _gram.RollNarrow(hash, PolynomialHash.Widen(text[index - 1]), incoming);
                head += rising[head & mask].Index == index - window ? 1 : 0;
            }

            while (tail > head && rising[(tail - 1) & mask].Hash >= hash)
            {
                tail--;
            }

            rising[tail++ & mask] = new Fingerprint(hash, index);
            if (index == window - 1 || (index >= window && chosen[^1] != rising[head & mask]))
            {
                chosen.Add(rising[head & mask]);
            }
        }

        return [.. chosen];
    }
}
