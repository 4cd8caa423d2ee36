using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding.Windows;

/// <summary>
/// The windows of a regular file, each read at its own offset, so that copying them from the kernel is shared between threads
/// too. The file ends wherever a read first comes up short, whatever its length was before.
/// </summary>
internal sealed class FileWindows(StoredFile file, int markLength, WindowShape shape) : IWindowSource
{
    public bool IsSequential => false;

    public void Fill(Window window, long index)
    {
        int before = index == 0 ? 0 : shape.Margin;
        long offset = (index * shape.Size) - before;
        var buffer = window.Buffer.AsSpan(0, before + shape.Size + shape.Margin);
        int length = 0;
        Exception? failure = null;
        try
        {
            while (length < buffer.Length && file.ReadAt(buffer[length..], markLength + offset + length) is > 0 and var count)
            {
                length += count;
            }
        }
        catch (Exception caught) when (FileError.Is(caught))
        {
            failure = caught;
        }

        bool isLast = length < buffer.Length;
        int from = index == 0 ? 0 : WindowShape.Align(buffer[..length], before);
        window.Set(offset, length, from, isLast ? length : WindowShape.Align(buffer, before + shape.Size), isLast);
        window.Failure = failure;
    }
}
