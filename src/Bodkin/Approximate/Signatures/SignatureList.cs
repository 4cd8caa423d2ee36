using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin.Approximate.Signatures;

/// <summary>Signatures as values and masks. A byte of text fits if it has the value's bits wherever the mask has ones.</summary>
/// <param name="parameter">The public parameter that they came in, for refusals to name.</param>
internal sealed class SignatureList(string? parameter = null)
{
    private const int Wildcard = 16;
    private const int NoDigit = -1;

    // A value and a mask for each byte of the signature being read.
    private byte[] _values = [];
    private byte[] _masks = [];

    /// <summary>Bits outside the mask are zero.</summary>
    public PatternList<byte> Values { get; } = new() { Parameter = parameter };

    public PatternList<byte> Masks { get; } = new();

    public int Count => Values.Count;

    public int MaxLength { get; private set; }

    public bool HasWildcards { get; private set; }

    /// <summary>Adds a signature written in hex, or says what is wrong with it, in words that follow its name.</summary>
    /// <exception cref="ArgumentException">It passes a limit of size.</exception>
    public string? TryAdd<T>(ReadOnlySpan<T> hex)
        where T : unmanaged
    {
        Span<byte> values = Buffers.Take(ref _values, hex.Length / 2);
        Span<byte> masks = Buffers.Take(ref _masks, hex.Length / 2);
        int length = 0;
        for (int index = 0; index < hex.Length; index++)
        {
            if (IsSpace(hex[index]))
            {
                continue;
            }

            int high = DigitOf(hex[index]);
            if (high != NoDigit && (++index == hex.Length || IsSpace(hex[index])))
            {
                return $"has an odd number of digits before position {index + 1}; every byte needs two";
            }

            int low = DigitOf(hex[index]);
            if (low == NoDigit)
            {
                bool isYara = Units.Value(hex[index]) is '[' or '(' or '~' or '{';
                return $"has a character that is no hex digit or ?, at position {index + 1}"
                    + (isYara ? "; braces, jumps, alternatives and ~ are not supported" : "");
            }

            masks[length] = (byte)((high == Wildcard ? 0 : 0xF0) | (low == Wildcard ? 0 : 0x0F));
            values[length++] = (byte)(((high & 15) << 4) | (low & 15));
        }

        if (length == 0)
        {
            return "is empty";
        }

        Add(values[..length], masks[..length]);
        return null;
    }

    /// <summary>The same signatures, in which each byte that is given in full as an ASCII letter fits both cases.</summary>
    public SignatureList IgnoringCase()
    {
        var folded = new SignatureList();
        for (int signature = 0; signature < Count; signature++)
        {
            (byte[] values, byte[] masks) = (Values[signature].ToArray(), Masks[signature].ToArray());
            for (int index = 0; index < values.Length; index++)
            {
                if (masks[index] == 0xFF && char.IsAsciiLetter((char)values[index]))
                {
                    masks[index] ^= CaseFolding.AsciiCaseBit;
                    values[index] &= masks[index];
                }
            }

            folded.Add(values, masks);
        }

        return folded;
    }

    /// <summary>Whether the signature stands at a start, which must not be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int signature, ReadOnlySpan<byte> text, int start)
    {
        ReadOnlySpan<byte> values = Values[signature];
        if (values.Length > text.Length - start)
        {
            return false;
        }

        ReadOnlySpan<byte> masks = Masks[signature];
        text = text.Slice(start, values.Length);
        int index = 0;
        for (; index + sizeof(ulong) <= text.Length; index += sizeof(ulong))
        {
            if ((MemoryMarshal.Read<ulong>(text[index..]) & MemoryMarshal.Read<ulong>(masks[index..]))
                != MemoryMarshal.Read<ulong>(values[index..]))
            {
                return false;
            }
        }

        while (index < text.Length && (text[index] & masks[index]) == values[index])
        {
            index++;
        }

        return index == text.Length;
    }

    private static bool IsSpace<T>(T unit)
        where T : unmanaged => Units.Value(unit) is ' ' or '\t' or '\r' or '\n';

    private static int DigitOf<T>(T unit)
        where T : unmanaged => Units.Value(unit) switch
        {
            '?' => Wildcard,
            >= '0' and <= '9' and int digit => digit - '0',
            (>= 'A' and <= 'F' or >= 'a' and <= 'f') and int letter => (letter | CaseFolding.AsciiCaseBit) - 'a' + 10,
            _ => NoDigit,
        };

    private void Add(ReadOnlySpan<byte> values, ReadOnlySpan<byte> masks)
    {
        Values.Add(values);
        Masks.Add(masks);
        MaxLength = Math.Max(MaxLength, values.Length);
        HasWildcards |= masks.ContainsAnyExcept((byte)0xFF);
    }
}
