namespace Bodkin.Indexing.Storage;

/// <summary>
/// Tells the line and the stored offset of places in one document, going on from the last place or the nearest milestone.
/// </summary>
internal sealed class PlaceFinder(IndexText text, StoredDocument document, Func<ReadOnlySpan<byte>, long>? storedLength)
{
    private readonly Odometer _odometer = new(storedLength);
    private long _position = long.MaxValue;

    /// <summary>The line, from 1, and the offset in the file as stored.</summary>
    public (long Line, long Offset) At(long position)
    {
        var shard = text.ShardAt(position);
        int index = (int)(position - shard.Base) / Milestone.Spacing;
        long milestone = shard.Base + ((long)index * Milestone.Spacing);
        if (position < _position || _position < milestone)
        {
            _odometer.Set(milestone > document.Start ? shard.Milestones[index] : default);
            _position = milestone > document.Start ? milestone - Uncounted(milestone) : document.Start;
        }

        while (_position < position)
        {
            var part = text.Part(_position, position);
            _odometer.Advance(part);
            _position += part.Length;
        }

        return (_odometer.Reading.LineEnds + 1, document.MarkLength + _odometer.Reading.StoredBytes);
    }

    // A milestone inside a character of a decoded file has counted none of that character.
    private int Uncounted(long milestone)
    {
        if (storedLength is null)
        {
            return 0;
        }

        Span<byte> before = stackalloc byte[(int)Math.Min(Odometer.LongestCharacter, milestone - document.Start)];
        text.CopyTo(milestone - before.Length, before);
        return Odometer.CutLength(before);
    }
}
