namespace Bodkin.Indexing.Sorting;

/// <summary>A stretch of the output array that is idle while a deeper level is sorted.</summary>
internal readonly unsafe struct Room(int* start, int length)
{
    public int* Start { get; } = start;

    public int Length { get; } = length;
}
