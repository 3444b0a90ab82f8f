[BindProperties(SupportsGet = true)]
public class ShowModel : PageModel
{
    public string Formats { get; set; } = "";
    public int? Int { get; set; }
    public long? Long { get; set; }
    public double? Double { get; set; }
    public decimal? Money { get; set; }
    public DateOnly? Day { get; set; }
    public TimeOnly? Time { get; set; }
    public DateTime? Local { get; set; }
    public DateTimeOffset? Instant { get; set; }

    public object? Value => new object?[] { Int, Long, Double, Money, Day, Time, Local, Instant }.First(value => value != null);
}
