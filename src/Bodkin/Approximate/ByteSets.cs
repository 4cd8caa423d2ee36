namespace Bodkin.Approximate;

/// <summary>Gives each unit of a pattern, its code, a set of text bytes to accept, as IUPAC codes accept bases.</summary>
internal sealed class ByteSets
{
    private readonly bool[] _accepts;
    private readonly byte[][] _members;
    private readonly double[] _shares;

    /// <summary>For codes that are bytes.</summary>
    /// <param name="accepts">Takes a code and a byte of text.</param>
    public ByteSets(Func<byte, byte, bool> accepts)
        : this(256, (code, value) => accepts((byte)code, value))
    {
    }

    public ByteSets(int codes, Func<int, byte, bool> accepts)
    {
        (_accepts, _members, _shares) = (new bool[codes * 256], new byte[codes][], new double[codes]);
        Span<byte> members = stackalloc byte[256];
        bool[] isLetter = new bool[256];
        for (int code = 0; code < codes; code++)
        {
            int count = 0;
            for (int value = 0; value < 256; value++)
            {
                _accepts[(code << 8) | value] = accepts(code, (byte)value);
                members[count] = (byte)value;
                count += Accepts(code, value) ? 1 : 0;
            }

            _members[code] = members[..count].ToArray();
            isLetter[members[0]] |= count == 1;
        }

        // The bytes that have a code to themselves are taken to be the text's alphabet.
        double letters = isLetter.AsSpan().Count(true);
        for (int code = 0; code < codes; code++)
        {
            _shares[code] = letters < 2 ? 0.25 : Math.Max(1, _members[code].Count(value => isLetter[value])) / letters;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(int code, int value) => _accepts[(code << 8) | value];

    public ReadOnlySpan<byte> MembersOf(int code) => _members[code];

    /// <summary>The one byte that a code accepts, or -1 if it accepts more or none.</summary>
    public int OnlyMemberOf(int code) => _members[code] is [byte only] ? only : -1;

    /// <summary>A guess at the share of a text that a code accepts.</summary>
    public double ShareOf(int code) => _shares[code];
}
