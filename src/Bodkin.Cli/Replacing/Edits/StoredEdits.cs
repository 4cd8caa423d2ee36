using System.Runtime.InteropServices;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Streaming;

namespace Bodkin.Cli.Replacing.Edits;

/// <summary>
/// Turns edits of a file's decoded text into edits of its stored bytes. What is kept is never encoded again but copied from the
/// file, so bytes that decode to nothing, or to the same character as others, come through as they were.
/// </summary>
internal sealed class StoredEdits : IEditSink<byte>, IDisposable
{
    private readonly TextEncoding _encoding;
    private readonly IEditSink<byte> _sink;
    private readonly Recorder _stored;
    private readonly CharacterJoiner _kept;

    public StoredEdits(Stream stored, TextEncoding encoding, IEditSink<byte> sink)
    {
        (_encoding, _sink, _stored) = (encoding, sink, new Recorder(stored));
        _kept = new CharacterJoiner(text => sink.Keep(_stored.Take(encoding.StoredLength(text))));
        Text = new DecodingStream(_stored, encoding);
    }

    /// <summary>The text to search, as UTF-8.</summary>
    public Stream Text { get; }

    public bool IsFull => false;

    public void Keep(ReadOnlySpan<byte> text) => _kept.Add(text);

    // Patterns are valid UTF-8, so a hit is whole characters and the joiner holds nothing here.
    public void Replace(ReadOnlySpan<byte> text, ReadOnlySpan<byte> replacement) => _sink.Replace(
        _stored.Take(_encoding.StoredLength(text)),
        _encoding.Encode(replacement) ?? throw new InvalidDataException(
            $"the replacement '{OsText.GetString(replacement)}' cannot be written in {_encoding.Name}"));

    public void Dispose()
    {
        Text.Dispose();
        _stored.Dispose();
    }

    /// <summary>Remembers the bytes that the decoder has read, until they are taken.</summary>
    private sealed class Recorder(Stream source) : ReadOnlyStream
    {
        private readonly List<byte> _bytes = [];
        private int _taken;

        public override int Read(Span<byte> buffer)
        {
            int count = source.Read(buffer);
            _bytes.RemoveRange(0, _taken);
            _bytes.AddRange(buffer[..count]);
            _taken = 0;
            return count;
        }

        /// <summary>The next bytes: fewer only where the file ends inside a unit.</summary>
        public ReadOnlySpan<byte> Take(long count)
        {
            Span<byte> taken = CollectionsMarshal.AsSpan(_bytes).Slice(_taken, (int)Math.Min(count, _bytes.Count - _taken));
            _taken += taken.Length;
            return taken;
        }
    }
}
