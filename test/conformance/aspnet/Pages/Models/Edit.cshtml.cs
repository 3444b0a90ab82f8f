public class ModelsEditModel : EchoPage
{
    public TimeSpan? Length { get; set; }
    public Uri? Link { get; set; }
    public byte[]? Version { get; set; }
    public DateTime? Start { get; set; }
    public DateOnly? Day { get; set; }

    public void OnGet(DateTime? on, TimeSpan? lasting, Uri? to, byte[]? bytes)
    {
        (Start, Day) = (on, on is null ? null : DateOnly.FromDateTime(on.Value));
        (Length, Link, Version) = (lasting, to, bytes);
    }
}
