using Bodkin.Streaming;

namespace Bodkin.Cli.Replacing.Edits;

/// <summary>
/// Makes a unified diff straight from the edits, so it needs no comparing and holds one hunk at most. Each edit is widened to the
/// whole lines that it touches, on the old side and the new. As for patch, only LF ends a line.
/// </summary>
internal sealed class DiffSink(HunkWriter hunks) : IEditSink<byte>
{
    private const int Context = 3;

    // The unchanged text since the last change, cut down to what can still be context; then the lines now being edited.
    private readonly LineBuffer _gap = new();
    private readonly LineBuffer _old = new();
    private readonly LineBuffer _new = new();
    private bool _isEditing;

    public bool IsFull => false;

    public void Keep(ReadOnlySpan<byte> text)
    {
        if (_isEditing)
        {
            int end = text.IndexOf((byte)'\n') is >= 0 and var found ? found + 1 : text.Length;
            Edit(text[..end], text[..end]);
            text = text[end..];
        }

        AddToGap(text);
    }

    public void Replace(ReadOnlySpan<byte> text, ReadOnlySpan<byte> replacement)
    {
        if (!_isEditing)
        {
            ReadOnlySpan<byte> lineStart = _gap.TakeOpenLine();
            _old.Append(lineStart);
            _new.Append(lineStart);
            _isEditing = true;
        }

        Edit(text, replacement);
    }

    /// <summary>Writes what is left, at the end of the text.</summary>
    public void Finish()
    {
        if (_isEditing)
        {
            EndEdit();
        }

        if (hunks.IsOpen)
        {
            hunks.AddContext(_gap.FirstLines(Context));
            hunks.Close();
        }
    }

    private void Edit(ReadOnlySpan<byte> old, ReadOnlySpan<byte> replacement)
    {
        _old.Append(old);
        _new.Append(replacement);
        if (!_old.EndsInsideLine && !_new.EndsInsideLine)
        {
            EndEdit();
        }
    }

    private void EndEdit()
    {
        if (_old.Text.SequenceEqual(_new.Text))
        {
            AddToGap(_old.Text);
        }
        else
        {
            hunks.AddContext(_gap.Text);
            hunks.AddChange(_old.Text, _new.Text);
            _gap.Clear();
        }

        _old.Clear();
        _new.Clear();
        _isEditing = false;
    }

    private void AddToGap(ReadOnlySpan<byte> text)
    {
        _gap.Append(text);
        if (hunks.IsOpen && _gap.LineEnds > 2 * Context)
        {
            hunks.AddContext(_gap.FirstLines(Context));
            hunks.Close();
            hunks.Skip(_gap.LineEnds - (2 * Context));
            _gap.KeepLast(Context);
        }
        else if (!hunks.IsOpen && _gap.LineEnds > Context)
        {
            hunks.Skip(_gap.LineEnds - Context);
            _gap.KeepLast(Context);
        }
    }
}
