using System.Buffers;
using Bodkin.Streaming;

namespace Bodkin;

/// <summary>
/// Replaces or masks hits in one pass: output is never searched again. It is immutable, and threads can share it if they can
/// share its callback. <see cref="Replacer"/> creates one, and <see cref="ReplacerExtensions"/> adds strings and streams.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public sealed class Replacer<T>
    where T : unmanaged
{
    private readonly T[][]? _replacements;
    private readonly Func<StreamHit, ReadOnlySpan<T>, ReadOnlySpan<T>>? _callback;

    internal Replacer(Searcher<T> searcher, T[][] replacements) => (Searcher, _replacements) = (searcher, replacements);

    internal Replacer(Searcher<T> searcher, Func<StreamHit, ReadOnlySpan<T>, ReadOnlySpan<T>> callback) =>
        (Searcher, _callback) = (searcher, callback);

    internal Replacer(Searcher<T> searcher, T[] mask) => (Searcher, Mask) = (searcher, mask);

    internal Searcher<T> Searcher { get; }

    /// <summary>What each covered stretch becomes, or null if hits are replaced one by one.</summary>
    internal T[]? Mask { get; }

    /// <summary>Writes a whole text with its hits replaced.</summary>
    /// <param name="text">The text. It must not lie in memory that <paramref name="output"/> hands out.</param>
    /// <param name="output">Where to write.</param>
    public void Replace(ReadOnlySpan<T> text, IBufferWriter<T> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        Replace(text, 0, output);
    }

    /// <summary>Starts replacing in a text that the caller pushes in pieces.</summary>
    public PushReplacer<T> CreatePushReplacer() => new(this);

    /// <summary>Writes a whole text in which no hit starts before <paramref name="from"/>.</summary>
    internal void Replace(ReadOnlySpan<T> text, int from, IBufferWriter<T> output)
    {
        var sink = new WriterSink<T>(output);
        sink.Keep(text[..from]);
        new Rewriter<T>(this).Rewrite(text, 0, from, text.Length, ref sink);
        sink.Flush();
    }

    internal ReadOnlySpan<T> ReplacementFor(StreamHit hit, ReadOnlySpan<T> text) =>
        _replacements is null ? _callback!(hit, text) : _replacements[hit.Pattern];
}
