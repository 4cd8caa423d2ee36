using Bodkin.Streaming;

namespace Bodkin;

/// <summary>
/// Replaces in strings, arrays and streams. A stream or reader is read to its end in memory bounded by the longest pattern and
/// replacement. As with <see cref="Stream.CopyTo(Stream)"/>, nothing is flushed or closed.
/// </summary>
public static class ReplacerExtensions
{
    /// <summary>Returns a text with its hits replaced: the same instance if it has none.</summary>
    public static string Replace(this Replacer<char> replacer, string text)
    {
        ArgumentNullException.ThrowIfNull(replacer);
        ArgumentNullException.ThrowIfNull(text);
        if (!replacer.Searcher.TryFind(text, out Hit first))
        {
            return text;
        }

        using var output = new PooledBuffer<char>(text.Length);
        replacer.Replace(text, first.Index, output);
        return new string(output.Written);
    }

    /// <summary>Returns a new array that holds a text with its hits replaced.</summary>
    public static byte[] Replace(this Replacer<byte> replacer, ReadOnlySpan<byte> text)
    {
        ArgumentNullException.ThrowIfNull(replacer);
        using var output = new PooledBuffer<byte>(text.Length);
        replacer.Replace(text, output);
        return output.Written.AsSpan().ToArray();
    }

    /// <summary>Copies the rest of a stream to another, with its hits replaced.</summary>
    public static void Replace(this Replacer<byte> replacer, Stream input, Stream output) =>
        Begin(replacer, input, output).Copy(new StreamSource(input), block => output.Write(block.Array!, 0, block.Count));

    /// <summary>Copies the rest of a reader's text to a writer, with its hits replaced.</summary>
    public static void Replace(this Replacer<char> replacer, TextReader input, TextWriter output) =>
        Begin(replacer, input, output).Copy(new ReaderSource(input), block => output.Write(block.Array!, 0, block.Count));

    /// <summary>Copies the rest of a stream to another asynchronously, with its hits replaced.</summary>
    public static Task ReplaceAsync(
        this Replacer<byte> replacer, Stream input, Stream output, CancellationToken cancellationToken = default) =>
        Begin(replacer, input, output).CopyAsync(
            new StreamSource(input), block => output.WriteAsync(block, cancellationToken), cancellationToken);

    /// <summary>Copies the rest of a reader's text to a writer asynchronously, with its hits replaced.</summary>
    public static Task ReplaceAsync(
        this Replacer<char> replacer, TextReader input, TextWriter output, CancellationToken cancellationToken = default) =>
        Begin(replacer, input, output).CopyAsync(
            new ReaderSource(input), block => new ValueTask(output.WriteAsync(block, cancellationToken)), cancellationToken);

    private static WindowRewriter<T> Begin<T>(Replacer<T> replacer, object input, object output)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(replacer);
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return new WindowRewriter<T>(replacer);
    }
}
