from mom._launcher import main

main()
