c = get_config()

c.CourseDirectory.course_id = "curves"

# What a student sees in place of a solution. nbgrader knows no stub for the language "sage".
c.ClearSolutions.code_stub = {"sage": "# YOUR CODE HERE\nraise NotImplementedError()"}

# A cell that takes longer is interrupted and loses its points; the cells after it still run.
c.Execute.timeout = 10
