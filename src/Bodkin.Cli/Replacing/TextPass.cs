using System.Text;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Replacing.Edits;
using Bodkin.Streaming;

namespace Bodkin.Cli.Replacing;

/// <summary>One reading of one file's text, which notes on the way whatever suggests that the text is misread.</summary>
internal sealed class TextPass : ReadOnlyStream
{
    private const string Advice = "name the file's encoding with --encoding";

    private readonly ReplaceJob _job;
    private readonly TextInput _input;
    private readonly bool _countsProgress;
    private readonly Utf8Check? _check;
    private Stream _text;
    private long _bytesCounted;
    private bool _hasNul;
    private bool _wroteBeyondAscii;

    public TextPass(ReplaceJob job, TextInput input, bool countsProgress)
    {
        (_job, _input, _text, _countsProgress) = (job, input, input, countsProgress);
        _check = job.Rules.AssumesUtf8 && job.Encoding is null && input.Encoding.IsUtf8 ? new Utf8Check() : null;
        if (!input.Encoding.IsUtf8 && !job.Rules.PatternsAreUtf8)
        {
            throw new InvalidDataException($"is {input.Encoding.Name}, but a pattern is not valid UTF-8; see --list-encoding");
        }
    }

    /// <summary>Whether the text is taken to end at the first block with a NUL.</summary>
    public bool StopsAtNul { get; init; }

    /// <summary>Whether an edit has made a difference.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>A warning about what has been read, as the rest of a line that starts with the file's name.</summary>
    public string? Doubt => _input.Doubt ?? (InvalidByte is not { } place ? null
        : !_job.Rules.PatternsAreAscii ? $"{place}, so non-ASCII patterns may be missed; {Advice}"
        : HasChanged ? $"{place}, so word edges and non-ASCII replacements may be wrong; {Advice}"
        : null);

    /// <summary>Why the edited text would be in two encodings at once, if it would.</summary>
    public string? MixesEncodings => !_wroteBeyondAscii ? null
        : _input.Doubt is { } doubt ? doubt
        : _input.MarkLength == 0 && InvalidByte is { } place ? $"{place}, and a replacement is not ASCII; {Advice}"
        : _job.Rules.ReplacementsAreUtf8 || _job.Encoding is not null ? null
        : "a replacement is not valid UTF-8; see --encoding and --list-encoding";

    private string? InvalidByte =>
        _check?.FirstInvalid is { } offset ? $"byte {_input.MarkLength + offset} is not valid UTF-8" : null;

    public bool FindsHit() => _job.Rules.Replacer.Searcher.FindAll(this).Any();

    /// <summary>Reads the rest, if need be. It needs <see cref="StopsAtNul"/>.</summary>
    public bool FindsNul()
    {
        CopyTo(Null);
        return _hasNul;
    }

    /// <summary>Sends the whole text through a sink: as the file stores it, with its mark, or else as UTF-8.</summary>
    public void Edit(IEditSink<byte> sink, bool asStored)
    {
        if (asStored && _input.MarkLength > 0)
        {
            sink.Keep(_input.Encoding.Mark);
        }

        using StoredEdits? stored = asStored && !_input.Encoding.IsUtf8 ? new(_input.Stored, _input.Encoding, sink) : null;
        _text = stored?.Text ?? _input;
        var watched = new WatchedSink(this, stored ?? sink);
        var source = new StreamSource(this);
        var rewriter = new WindowRewriter<byte>(_job.Rules.Replacer);
        using TextWindow<byte> window = rewriter.Window;
        while (!window.HasEnded)
        {
            source.Fill(window);
            while (rewriter.TryStep(ref watched))
            {
            }
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _hasNul ? 0 : _text.Read(buffer);
        _hasNul |= StopsAtNul && buffer[..count].Contains((byte)0);
        _check?.Add(buffer[..count]);
        if (_countsProgress)
        {
            _job.Context.Progress.Advance(_input.File.BytesRead - _bytesCounted);
            _bytesCounted = _input.File.BytesRead;
        }

        return count;
    }

    private readonly struct WatchedSink(TextPass pass, IEditSink<byte> sink) : IEditSink<byte>
    {
        public bool IsFull => false;

        public void Keep(ReadOnlySpan<byte> text) => sink.Keep(text);

        public void Replace(ReadOnlySpan<byte> text, ReadOnlySpan<byte> replacement)
        {
            pass.HasChanged = pass.HasChanged || !text.SequenceEqual(replacement);
            pass._wroteBeyondAscii = pass._wroteBeyondAscii || !Ascii.IsValid(replacement);
            sink.Replace(text, replacement);
        }
    }
}
