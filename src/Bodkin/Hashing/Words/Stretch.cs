namespace Bodkin.Hashing.Words;

/// <summary>A part of a text or of a row of words. The end is just past it.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;
}
