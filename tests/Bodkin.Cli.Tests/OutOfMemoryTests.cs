namespace Bodkin.Cli.Tests;

public class OutOfMemoryTests
{
    [Theory]
    [InlineData("find -j2 owl")]
    [InlineData("find -f - /dev/null")]
    [InlineData("locate -j2 -p GAATTC > /dev/null")]
    public void An_endless_line_on_a_small_heap_ends_in_one_message(string command)
    {
        using var box = new Sandbox();
        box.Shell($"(echo '>one'; tr '\\0' A < /dev/zero) | DOTNET_GCHeapHardLimit=5000000 bodkin {command}", "tr")
            .Fails("out of memory");
    }
}
