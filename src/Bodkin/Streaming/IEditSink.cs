namespace Bodkin.Streaming;

/// <summary>Receives a text in order, each stretch either kept or replaced.</summary>
internal interface IEditSink<T>
{
    /// <summary>Asks for a pause after the current hit, so that the output so far can be written out.</summary>
    bool IsFull { get; }

    void Keep(ReadOnlySpan<T> text);

    /// <summary>
    /// A mask comes with the first hit of its stretch; the rest of the stretch follows with empty replacements.
    /// </summary>
    void Replace(ReadOnlySpan<T> text, ReadOnlySpan<T> replacement);
}
