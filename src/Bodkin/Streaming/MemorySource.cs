namespace Bodkin.Streaming;

/// <summary>
/// A <see cref="MemoryStream"/> itself, not a subclass, whose blocks are searched where they lie: with a few patterns a copy
/// takes longer than the search. Most such streams do not expose their array, but <see cref="Stream.CopyTo(Stream)"/> passes it
/// to its destination, so each block is searched during that write. The position moves as it would by reading the block.
/// </summary>
internal sealed class MemorySource(MemoryStream stream) : StreamSource(stream)
{
    // The end of the text is read, and so is a text too short to repay the setting up.
    private const int ShortestLentRest = 8 << 10;

    private Borrower? _borrower;
    private bool _copiesInOneWrite = true;

    public override bool TryLend(HitBatcher<byte> hits, List<StreamHit> batch)
    {
        long start = Stream.Position, rest = Stream.Length - start;
        if (rest < ShortestLentRest || !_copiesInOneWrite)
        {
            return false;
        }

        Borrower borrower = _borrower ??= new Borrower(hits, batch);
        borrower.Offered = 0;
        Stream.CopyTo(borrower);
        Stream.Position = start + borrower.Taken;

        // Nothing promises a single write. If the rest came in copies, asking again for each block would be quadratic.
        _copiesInOneWrite = borrower.Offered == rest;
        return true;
    }

    /// <summary>Searches the first block that is written to it, and ignores the rest.</summary>
    private sealed class Borrower(HitBatcher<byte> hits, List<StreamHit> batch) : MemoryStream
    {
        public int Offered { get; set; }

        public int Taken => Math.Min(Offered, TextWindow<byte>.BlockLength);

        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Offered == 0)
            {
                Offered = count;
                hits.Window.Push(buffer.AsSpan(offset, Taken), moreIsReady: true, hits, batch);
            }
        }
    }
}
