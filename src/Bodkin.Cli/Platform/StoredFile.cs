namespace Bodkin.Cli.Platform;

/// <summary>An open file's bytes, exactly as stored. Files are read, never mapped, so one that shrinks just ends early.</summary>
internal abstract class StoredFile : ReadOnlyStream
{
    /// <summary>The file when it was opened. Its length is a hint: files change, and those in /proc give none.</summary>
    public abstract FileStatus Status { get; }

    /// <summary>Whether a read may wait for another process.</summary>
    public virtual bool IsLive => Status.Kind == FileKind.Special;

    /// <summary>How many bytes <see cref="Read(Span{byte})"/> has returned.</summary>
    public long BytesRead { get; private set; }

    /// <summary>Whether those were all.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Called before a read that may wait: the moment to flush output, so that a live pipe is not held back.</summary>
    public Action? BeforeWait { get; set; }

    /// <summary>Whether a read is known to return at once.</summary>
    protected virtual bool IsReady => false;

    public sealed override int Read(Span<byte> buffer)
    {
        if (HasEnded || buffer.IsEmpty)
        {
            return 0;
        }

        if (IsLive && BeforeWait is not null && !IsReady)
        {
            BeforeWait();
        }

        int count = ReadNext(buffer);
        BytesRead += count;
        HasEnded = count == 0 || (count < buffer.Length && IsEndAfterShortRead());
        return count;
    }

    /// <summary>Reads a regular file at an offset, from any thread, leaving its position alone.</summary>
    public abstract int ReadAt(Span<byte> buffer, long offset);

    /// <summary>Moves a regular file's position back, for the next process that shares it.</summary>
    public abstract void Unread(long count);

    protected abstract int ReadNext(Span<byte> buffer);

    /// <summary>Knowing this saves the read that would return nothing.</summary>
    protected virtual bool IsEndAfterShortRead() => !IsLive && BytesRead == Status.Length;
}
