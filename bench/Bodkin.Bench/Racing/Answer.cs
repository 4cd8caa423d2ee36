namespace Bodkin.Bench.Racing;

/// <summary>What a contender found: how many hits or lines, and a checksum of them, such as the sum of the hits' ends.</summary>
internal readonly record struct Answer(long Count, long Checksum = 0)
{
    public Answer Add(long position) => new(Count + 1, Checksum + position);

    /// <summary>Ends the race unless this is the expected answer.</summary>
    public void MustBe(Answer expected, string whose)
    {
        if (this != expected)
        {
            throw new NoResultException($"answers differ: {whose} gave {this}, not {expected}");
        }
    }

    public override string ToString() => $"{Count:N0} (checksum {Checksum})";
}
