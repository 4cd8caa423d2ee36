using Bodkin.Approximate.Filters;
using Bodkin.Engines;

namespace Bodkin.Approximate.Signatures;

/// <summary>
/// One exact search for a rare run of each signature, its atom. An atom with wildcards is entered in every spelling:
/// <c>5A ?0</c> as <c>5A 00</c>, <c>5A 10</c> and so on. At worst the atoms occur everywhere, and every start is verified.
/// </summary>
internal sealed class AtomFilter
{
    private readonly SignatureList _signatures;
    private readonly Searcher<byte> _searcher;
    private readonly (int Signature, int Offset)[] _owners;
    private readonly int _lastOffset;

    public AtomFilter(SignatureList signatures, List<Piece> atoms, int vectorBits)
    {
        var spellings = new PatternList<byte>();
        List<(int, int)> owners = [];
        foreach ((int signature, int start, int length) in atoms)
        {
            byte[] spelling = signatures.Values[signature].Slice(start, length).ToArray();
            do
            {
                spellings.Add(spelling);
                owners.Add((signature, start));
            }
            while (Advance(spelling, signatures.Masks[signature].Slice(start, length)));

            _lastOffset = Math.Max(_lastOffset, start);
        }

        (_signatures, _owners) = (signatures, [.. owners]);
        var options = new SearchOptions { Kind = MatchKind.Overlapping };
        _searcher = Searcher.Create(spellings, options, unicode: false, EngineKind.Planned, vectorBits);
    }

    public int Spellings => _owners.Length;

    public string Plan => _searcher.Plan;

    /// <summary>Adds the occurrences that start in [from, to), in any order. It may stop once it has run out of room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<byte> text, int from, int to, List<Hit> found, int room)
    {
        foreach (Hit atom in _searcher.EnumerateHits(text, from, to + Math.Min(_lastOffset, text.Length - to)))
        {
            (int signature, int offset) = _owners[atom.Pattern];
            int start = atom.Index - offset;
            if (start >= from && start < to && _signatures.Fits(signature, text, start))
            {
                found.Add(new Hit(signature, start, _signatures.Values.LengthOf(signature)));
                if (found.Count > room)
                {
                    return;
                }
            }
        }
    }

    // Counts up in the wild bits, and returns false after the last spelling.
    private static bool Advance(Span<byte> spelling, ReadOnlySpan<byte> masks)
    {
        for (int index = spelling.Length - 1; index >= 0; index--)
        {
            int wild = ((spelling[index] | masks[index]) + 1) & ~masks[index] & 0xFF;
            spelling[index] = (byte)((spelling[index] & masks[index]) | wild);
            if (wild != 0)
            {
                return true;
            }
        }

        return false;
    }
}
