using Bodkin.Engines.Teddy;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Folding;

/// <summary>
/// Extends an engine's ASCII folding to all of Unicode. A vector probe looks for the keys' case variants in each block. A block
/// with none is searched in place; any other is copied with just those characters folded, and searched by the same engine.
/// </summary>
/// <remarks>
/// For <c>disk</c> the variants are the long s and the Kelvin sign; for <c>кот</c>, its capitals and three old forms.
/// </remarks>
internal sealed unsafe class FoldingEngine<T, TVector>(Engine<T> inner, CaseVariants variants, int maxHitLength) : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    private readonly NibbleTables _tables = variants.Tables;
    private readonly FirstFinder<T> _inShortTexts = inner.ForShortTexts;

    public override string Description => inner.Description;

    public override FirstKey FindFirst(T* text, int length) =>
        Units.IsAscii(new ReadOnlySpan<T>(text, length)) ? _inShortTexts.FindFirst(text, length) : FirstKey.Unknown;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        FoldedBlock<T> block = state.Folded;
        block.Forget();
        ReadOnlySpan<T> window = text.Slice(from, (int)Math.Min((long)to - from + maxHitLength, text.Length - from));

        // Cut at the window's end, so that no engine reads text that was not examined.
        ReadOnlySpan<T> unfolded = text[..(from + window.Length)];

        // A search waits for memory better than the check does, so it goes first until some block has needed folding.
        int inPlace = state.HasFolded ? 0 : inner.Find(unfolded, from, to, found, state);
        ReadOnlySpan<T> folded = Units.IsAscii(window) ? [] : Fold(window, from, block);
        if (folded.IsEmpty)
        {
            return state.HasFolded ? inner.Find(unfolded, from, to, found, state) : inPlace;
        }

        state.HasFolded = true;

        // No hit starts inside a UTF-8 character, so the block may as well end after the one that it cuts.
        int end = to - from;
        int furthest = sizeof(T) == 1 ? Math.Min(end + 3, window.Length) : end;
        while (end < furthest && (Units.Value(window[end]) & 0xC0) == 0x80)
        {
            end++;
        }

        int count = inner.Find(folded, 0, block.ToFolded(from + end), found, state);
        foreach (ref Hit hit in found[..Math.Max(count, 0)])
        {
            int start = block.ChangesLengths ? block.ToOriginal(hit.Index) : from + hit.Index;
            hit = new Hit(hit.Pattern, start, block.ChangesLengths ? block.ToOriginal(hit.End) - start : hit.Length);
        }

        return count;
    }

    /// <summary>The folded copy, or nothing if no character needed folding.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<T> Fold(ReadOnlySpan<T> window, int origin, FoldedBlock<T> block)
    {
        int* suspects = stackalloc int[ProbeScan.Capacity];
        Span<T> copy = [];

        // The copy holds the window up to `copied`, with its last part moved by `shift`.
        int copied = 0;
        int shift = 0;
        fixed (NibbleTables* tables = &_tables)
        fixed (T* units = window)
        {
            var probe = new TeddyProbe<byte, TVector, Two, Yes, No>(tables);
            for (int position = 0, bytes = window.Length * sizeof(T); position < bytes;)
            {
                int count = ProbeScan.Collect(in probe, (byte*)units, bytes, ref position, bytes, suspects);
                for (int i = 0; i < count; i++)
                {
                    int at = suspects[i] / sizeof(T);
                    int codePoint = Units.DecodeFirst(window[at..], out int length);
                    int folded = codePoint < 0x80 ? codePoint : CaseFolding.Fold(codePoint);
                    if (folded == codePoint || suspects[i] % sizeof(T) != 0)
                    {
                        continue;
                    }

                    if (at + length > copied)
                    {
                        // Copying well ahead makes most folds a write in place.
                        copy = copy.IsEmpty ? block.Begin(origin, window.Length) : copy;
                        int ahead = Math.Min(at + CopyAhead(block), window.Length);
                        window[copied..ahead].CopyTo(copy[(copied + shift)..]);
                        copied = ahead;
                    }

                    int written = Units.Encode(folded, copy[(at + shift)..]);
                    if (written != length)
                    {
                        shift += written - length;
                        copied = at + length;
                        block.NoteChange(copied + shift, origin + copied);
                    }
                }
            }
        }

        if (copy.IsEmpty)
        {
            return [];
        }

        window[copied..].CopyTo(copy[(copied + shift)..]);
        return copy[..(window.Length + shift)];
    }

    // A change of length makes what was copied ahead useless, so after one the copy proceeds in small pieces.
    private static int CopyAhead(FoldedBlock<T> block) => block.ChangesLengths ? 32 : 4096;
}
